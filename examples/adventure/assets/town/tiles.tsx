<?xml version="1.0" encoding="UTF-8"?>
<tileset version="1.10" tiledversion="1.10.2" name="tiles" tilewidth="16" tileheight="16" tilecount="432" columns="16">
 <image source="tiles.png" width="256" height="432"/>
 <tile id="319">
  <animation>
   <frame tileid="319" duration="280"/>
   <frame tileid="320" duration="280"/>
   <frame tileid="321" duration="280"/>
   <frame tileid="322" duration="280"/>
  </animation>
 </tile>
 <tile id="323">
  <animation>
   <frame tileid="323" duration="280"/>
   <frame tileid="324" duration="280"/>
   <frame tileid="325" duration="280"/>
   <frame tileid="326" duration="280"/>
  </animation>
 </tile>
 <tile id="327">
  <animation>
   <frame tileid="327" duration="280"/>
   <frame tileid="328" duration="280"/>
   <frame tileid="329" duration="280"/>
   <frame tileid="330" duration="280"/>
  </animation>
 </tile>
 <tile id="331">
  <animation>
   <frame tileid="331" duration="280"/>
   <frame tileid="332" duration="280"/>
   <frame tileid="333" duration="280"/>
   <frame tileid="334" duration="280"/>
  </animation>
 </tile>
 <tile id="335">
  <animation>
   <frame tileid="335" duration="280"/>
   <frame tileid="336" duration="280"/>
   <frame tileid="337" duration="280"/>
   <frame tileid="338" duration="280"/>
  </animation>
 </tile>
 <tile id="339">
  <animation>
   <frame tileid="339" duration="280"/>
   <frame tileid="340" duration="280"/>
   <frame tileid="341" duration="280"/>
   <frame tileid="342" duration="280"/>
  </animation>
 </tile>
 <tile id="343">
  <animation>
   <frame tileid="343" duration="280"/>
   <frame tileid="344" duration="280"/>
   <frame tileid="345" duration="280"/>
   <frame tileid="346" duration="280"/>
  </animation>
 </tile>
 <tile id="347">
  <animation>
   <frame tileid="347" duration="280"/>
   <frame tileid="348" duration="280"/>
   <frame tileid="349" duration="280"/>
   <frame tileid="350" duration="280"/>
  </animation>
 </tile>
 <tile id="351">
  <animation>
   <frame tileid="351" duration="280"/>
   <frame tileid="352" duration="280"/>
   <frame tileid="353" duration="280"/>
   <frame tileid="354" duration="280"/>
  </animation>
 </tile>
 <tile id="355">
  <animation>
   <frame tileid="355" duration="280"/>
   <frame tileid="356" duration="280"/>
   <frame tileid="357" duration="280"/>
   <frame tileid="358" duration="280"/>
  </animation>
 </tile>
 <tile id="359">
  <animation>
   <frame tileid="359" duration="280"/>
   <frame tileid="360" duration="280"/>
   <frame tileid="361" duration="280"/>
   <frame tileid="362" duration="280"/>
  </animation>
 </tile>
 <tile id="363">
  <animation>
   <frame tileid="363" duration="280"/>
   <frame tileid="364" duration="280"/>
   <frame tileid="365" duration="280"/>
   <frame tileid="366" duration="280"/>
  </animation>
 </tile>
 <tile id="367">
  <animation>
   <frame tileid="367" duration="280"/>
   <frame tileid="368" duration="280"/>
   <frame tileid="369" duration="280"/>
   <frame tileid="370" duration="280"/>
  </animation>
 </tile>
 <tile id="371">
  <animation>
   <frame tileid="371" duration="280"/>
   <frame tileid="372" duration="280"/>
   <frame tileid="373" duration="280"/>
   <frame tileid="374" duration="280"/>
  </animation>
 </tile>
 <tile id="375">
  <animation>
   <frame tileid="375" duration="280"/>
   <frame tileid="376" duration="280"/>
   <frame tileid="377" duration="280"/>
   <frame tileid="378" duration="280"/>
  </animation>
 </tile>
 <tile id="379">
  <animation>
   <frame tileid="379" duration="280"/>
   <frame tileid="380" duration="280"/>
   <frame tileid="381" duration="280"/>
   <frame tileid="382" duration="280"/>
  </animation>
 </tile>
 <tile id="383">
  <animation>
   <frame tileid="383" duration="280"/>
   <frame tileid="384" duration="280"/>
   <frame tileid="385" duration="280"/>
   <frame tileid="386" duration="280"/>
  </animation>
 </tile>
 <tile id="387">
  <animation>
   <frame tileid="387" duration="280"/>
   <frame tileid="388" duration="280"/>
   <frame tileid="389" duration="280"/>
   <frame tileid="390" duration="280"/>
  </animation>
 </tile>
 <tile id="391">
  <animation>
   <frame tileid="391" duration="280"/>
   <frame tileid="392" duration="280"/>
   <frame tileid="393" duration="280"/>
   <frame tileid="394" duration="280"/>
  </animation>
 </tile>
</tileset>
