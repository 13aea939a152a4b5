<?xml version="1.0" encoding="UTF-8"?>
<tileset version="1.10" tiledversion="1.10.2" name="props" tilewidth="48" tileheight="30" tilecount="4" columns="0">
 <grid orientation="orthogonal" width="1" height="1"/>
 <tile id="0" type="crystal">
  <image source="props/crystal.png" width="22" height="27"/>
 </tile>
 <tile id="1" type="stalagmite">
  <image source="props/stalagmite.png" width="20" height="30"/>
 </tile>
 <tile id="2" type="mushrooms">
  <image source="props/mushrooms.png" width="20" height="18"/>
 </tile>
 <tile id="3" type="nest">
  <image source="props/nest.png" width="48" height="24"/>
 </tile>
</tileset>
