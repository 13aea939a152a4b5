<?xml version="1.0" encoding="UTF-8"?>
<tileset version="1.10" tiledversion="1.10.2" name="tiles" tilewidth="16" tileheight="16" tilecount="192" columns="16">
 <image source="tiles.png" width="256" height="192"/>
 <tile id="0">
  <objectgroup draworder="index" id="2">
   <object id="1" x="0" y="16">
    <polygon points="0,0 16,-16 16,0"/>
   </object>
  </objectgroup>
 </tile>
 <tile id="5">
  <objectgroup draworder="index" id="2">
   <object id="1" x="0" y="16">
    <polygon points="0,0 16,-16 16,0"/>
   </object>
  </objectgroup>
 </tile>
 <tile id="6">
  <objectgroup draworder="index" id="2">
   <object id="1" x="0" y="16">
    <polygon points="0,0 16,-16 16,0"/>
   </object>
  </objectgroup>
 </tile>
 <tile id="10">
  <objectgroup draworder="index" id="2">
   <object id="1" x="0" y="16">
    <polygon points="0,0 16,-16 16,0"/>
   </object>
  </objectgroup>
 </tile>
 <tile id="51">
  <animation>
   <frame tileid="51" duration="45"/>
   <frame tileid="52" duration="45"/>
   <frame tileid="53" duration="45"/>
   <frame tileid="54" duration="45"/>
   <frame tileid="55" duration="45"/>
   <frame tileid="56" duration="45"/>
   <frame tileid="57" duration="45"/>
   <frame tileid="58" duration="45"/>
  </animation>
 </tile>
 <tile id="59">
  <animation>
   <frame tileid="59" duration="45"/>
   <frame tileid="60" duration="45"/>
   <frame tileid="61" duration="45"/>
   <frame tileid="62" duration="45"/>
   <frame tileid="63" duration="45"/>
   <frame tileid="64" duration="45"/>
   <frame tileid="65" duration="45"/>
   <frame tileid="66" duration="45"/>
  </animation>
 </tile>
 <tile id="68">
  <objectgroup draworder="index" id="2">
   <object id="1" x="0" y="8" width="16" height="8"/>
  </objectgroup>
  <animation>
   <frame tileid="68" duration="110"/>
   <frame tileid="69" duration="110"/>
   <frame tileid="70" duration="110"/>
   <frame tileid="71" duration="110"/>
   <frame tileid="72" duration="110"/>
   <frame tileid="73" duration="110"/>
   <frame tileid="74" duration="110"/>
   <frame tileid="75" duration="110"/>
  </animation>
 </tile>
 <tile id="81">
  <objectgroup draworder="index" id="2">
   <object id="1" x="0" y="16">
    <polygon points="0,0 16,-16 16,0"/>
   </object>
  </objectgroup>
 </tile>
 <tile id="85">
  <objectgroup draworder="index" id="2">
   <object id="1" x="0" y="16">
    <polygon points="0,0 16,-16 16,0"/>
   </object>
  </objectgroup>
 </tile>
 <tile id="90">
  <objectgroup draworder="index" id="2">
   <object id="1" x="0" y="16">
    <polygon points="0,0 16,-16 16,0"/>
   </object>
  </objectgroup>
 </tile>
 <tile id="111">
  <objectgroup draworder="index" id="2">
   <object id="1" x="0" y="16">
    <polygon points="0,0 16,-16 16,0"/>
   </object>
  </objectgroup>
 </tile>
 <tile id="112">
  <objectgroup draworder="index" id="2">
   <object id="1" x="0" y="16">
    <polygon points="0,0 16,-16 16,0"/>
   </object>
  </objectgroup>
 </tile>
 <tile id="119">
  <objectgroup draworder="index" id="2">
   <object id="1" x="0" y="16">
    <polygon points="0,0 16,-16 16,0"/>
   </object>
  </objectgroup>
 </tile>
 <tile id="124">
  <objectgroup draworder="index" id="2">
   <object id="1" x="0" y="16">
    <polygon points="0,0 16,-16 16,0"/>
   </object>
  </objectgroup>
 </tile>
 <tile id="164">
  <objectgroup draworder="index" id="2">
   <object id="1" x="0" y="0" width="16" height="5"/>
  </objectgroup>
 </tile>
 <tile id="165">
  <objectgroup draworder="index" id="2">
   <object id="1" x="2" y="8" width="12" height="8"/>
  </objectgroup>
 </tile>
 <tile id="166">
  <animation>
   <frame tileid="166" duration="560"/>
   <frame tileid="167" duration="560"/>
  </animation>
 </tile>
 <tile id="168">
  <animation>
   <frame tileid="168" duration="490"/>
   <frame tileid="169" duration="490"/>
  </animation>
 </tile>
 <tile id="170">
  <animation>
   <frame tileid="170" duration="700"/>
   <frame tileid="171" duration="700"/>
  </animation>
 </tile>
 <tile id="172">
  <animation>
   <frame tileid="172" duration="420"/>
   <frame tileid="173" duration="420"/>
  </animation>
 </tile>
 <tile id="174">
  <animation>
   <frame tileid="174" duration="630"/>
   <frame tileid="175" duration="630"/>
  </animation>
 </tile>
 <tile id="176" type="coin">
  <animation>
   <frame tileid="176" duration="80"/>
   <frame tileid="177" duration="80"/>
   <frame tileid="178" duration="80"/>
   <frame tileid="179" duration="80"/>
   <frame tileid="180" duration="80"/>
   <frame tileid="181" duration="80"/>
   <frame tileid="182" duration="80"/>
   <frame tileid="183" duration="80"/>
  </animation>
 </tile>
</tileset>
