<?xml version="1.0" encoding="UTF-8"?>
<tileset version="1.10" tiledversion="1.10.2" name="props" tilewidth="96" tileheight="74" tilecount="19" columns="0">
 <grid orientation="orthogonal" width="1" height="1"/>
 <tile id="0" type="hall">
  <image source="props/hall.png" width="96" height="74"/>
 </tile>
 <tile id="1" type="bakery">
  <image source="props/bakery.png" width="80" height="74"/>
 </tile>
 <tile id="2" type="cottage">
  <image source="props/cottage.png" width="76" height="74"/>
 </tile>
 <tile id="3" type="oak">
  <image source="props/oak.png" width="48" height="58"/>
 </tile>
 <tile id="4" type="maple">
  <image source="props/maple.png" width="48" height="58"/>
 </tile>
 <tile id="5" type="pine">
  <image source="props/pine.png" width="36" height="58"/>
 </tile>
 <tile id="6" type="bush">
  <image source="props/bush.png" width="24" height="21"/>
 </tile>
 <tile id="7" type="rock">
  <image source="props/rock.png" width="20" height="16"/>
 </tile>
 <tile id="8" type="fence">
  <image source="props/fence.png" width="16" height="18"/>
 </tile>
 <tile id="9" type="barrel">
  <image source="props/barrel.png" width="16" height="21"/>
 </tile>
 <tile id="10" type="pumpkin">
  <image source="props/pumpkin.png" width="16" height="15"/>
 </tile>
 <tile id="11" type="asters">
  <image source="props/asters.png" width="20" height="14"/>
 </tile>
 <tile id="12" type="poppies">
  <image source="props/poppies.png" width="20" height="14"/>
 </tile>
 <tile id="13" type="lily">
  <image source="props/lily.png" width="16" height="10"/>
 </tile>
 <tile id="14" type="reeds">
  <image source="props/reeds.png" width="10" height="12"/>
 </tile>
 <tile id="15" type="lamp">
  <image source="props/lamp.png" width="12" height="36"/>
 </tile>
 <tile id="16" type="stall">
  <image source="props/stall.png" width="44" height="40"/>
 </tile>
 <tile id="17" type="beacon">
  <image source="props/beacon.png" width="36" height="52"/>
 </tile>
 <tile id="18" type="mouth">
  <image source="props/mouth.png" width="52" height="40"/>
 </tile>
</tileset>
