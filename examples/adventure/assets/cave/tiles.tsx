<?xml version="1.0" encoding="UTF-8"?>
<tileset version="1.10" tiledversion="1.10.2" name="tiles" tilewidth="16" tileheight="16" tilecount="240" columns="16">
 <image source="tiles.png" width="256" height="240"/>
 <tile id="131">
  <animation>
   <frame tileid="131" duration="280"/>
   <frame tileid="132" duration="280"/>
   <frame tileid="133" duration="280"/>
   <frame tileid="134" duration="280"/>
  </animation>
 </tile>
 <tile id="135">
  <animation>
   <frame tileid="135" duration="280"/>
   <frame tileid="136" duration="280"/>
   <frame tileid="137" duration="280"/>
   <frame tileid="138" duration="280"/>
  </animation>
 </tile>
 <tile id="139">
  <animation>
   <frame tileid="139" duration="280"/>
   <frame tileid="140" duration="280"/>
   <frame tileid="141" duration="280"/>
   <frame tileid="142" duration="280"/>
  </animation>
 </tile>
 <tile id="143">
  <animation>
   <frame tileid="143" duration="280"/>
   <frame tileid="144" duration="280"/>
   <frame tileid="145" duration="280"/>
   <frame tileid="146" duration="280"/>
  </animation>
 </tile>
 <tile id="147">
  <animation>
   <frame tileid="147" duration="280"/>
   <frame tileid="148" duration="280"/>
   <frame tileid="149" duration="280"/>
   <frame tileid="150" duration="280"/>
  </animation>
 </tile>
 <tile id="151">
  <animation>
   <frame tileid="151" duration="280"/>
   <frame tileid="152" duration="280"/>
   <frame tileid="153" duration="280"/>
   <frame tileid="154" duration="280"/>
  </animation>
 </tile>
 <tile id="155">
  <animation>
   <frame tileid="155" duration="280"/>
   <frame tileid="156" duration="280"/>
   <frame tileid="157" duration="280"/>
   <frame tileid="158" duration="280"/>
  </animation>
 </tile>
 <tile id="159">
  <animation>
   <frame tileid="159" duration="280"/>
   <frame tileid="160" duration="280"/>
   <frame tileid="161" duration="280"/>
   <frame tileid="162" duration="280"/>
  </animation>
 </tile>
 <tile id="163">
  <animation>
   <frame tileid="163" duration="280"/>
   <frame tileid="164" duration="280"/>
   <frame tileid="165" duration="280"/>
   <frame tileid="166" duration="280"/>
  </animation>
 </tile>
 <tile id="167">
  <animation>
   <frame tileid="167" duration="280"/>
   <frame tileid="168" duration="280"/>
   <frame tileid="169" duration="280"/>
   <frame tileid="170" duration="280"/>
  </animation>
 </tile>
 <tile id="171">
  <animation>
   <frame tileid="171" duration="280"/>
   <frame tileid="172" duration="280"/>
   <frame tileid="173" duration="280"/>
   <frame tileid="174" duration="280"/>
  </animation>
 </tile>
 <tile id="175">
  <animation>
   <frame tileid="175" duration="280"/>
   <frame tileid="176" duration="280"/>
   <frame tileid="177" duration="280"/>
   <frame tileid="178" duration="280"/>
  </animation>
 </tile>
 <tile id="179">
  <animation>
   <frame tileid="179" duration="280"/>
   <frame tileid="180" duration="280"/>
   <frame tileid="181" duration="280"/>
   <frame tileid="182" duration="280"/>
  </animation>
 </tile>
 <tile id="183">
  <animation>
   <frame tileid="183" duration="280"/>
   <frame tileid="184" duration="280"/>
   <frame tileid="185" duration="280"/>
   <frame tileid="186" duration="280"/>
  </animation>
 </tile>
 <tile id="187">
  <animation>
   <frame tileid="187" duration="280"/>
   <frame tileid="188" duration="280"/>
   <frame tileid="189" duration="280"/>
   <frame tileid="190" duration="280"/>
  </animation>
 </tile>
</tileset>
