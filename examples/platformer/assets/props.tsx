<?xml version="1.0" encoding="UTF-8"?>
<tileset version="1.10" tiledversion="1.10.2" name="props" tilewidth="80" tileheight="84" tilecount="9" columns="0">
 <grid orientation="orthogonal" width="1" height="1"/>
 <tile id="0" type="oak">
  <image source="props/oak.png" width="80" height="84"/>
 </tile>
 <tile id="1" type="cherry">
  <image source="props/cherry.png" width="80" height="84"/>
 </tile>
 <tile id="2" type="bush">
  <image source="props/bush.png" width="40" height="22"/>
 </tile>
 <tile id="3" type="rock">
  <image source="props/rock.png" width="24" height="12"/>
 </tile>
 <tile id="4" type="fence">
  <image source="props/fence.png" width="40" height="16"/>
 </tile>
 <tile id="5" type="sign">
  <image source="props/sign.png" width="20" height="19"/>
 </tile>
 <tile id="6" type="lantern">
  <image source="props/lantern.png" width="20" height="30"/>
 </tile>
 <tile id="7" type="cottage">
  <image source="props/cottage.png" width="72" height="60"/>
 </tile>
 <tile id="8" type="raft">
  <image source="props/raft.png" width="48" height="19"/>
 </tile>
</tileset>
