<?xml version="1.0" encoding="UTF-8"?>
<CityModel
  xmlns="http://www.opengis.net/citygml/2.0"
  xmlns:gml="http://www.opengis.net/gml"
  xmlns:xlink="http://www.w3.org/1999/xlink"
  xmlns:bldg="http://www.opengis.net/citygml/building/2.0"
  xmlns:gen="http://www.opengis.net/citygml/generics/2.0"
  xmlns:tran="http://www.opengis.net/citygml/transportation/2.0"
  xmlns:veg="http://www.opengis.net/citygml/vegetation/2.0">
 <gml:name>Sample town</gml:name>
 <gml:boundedBy>
  <gml:Envelope srsName="urn:ogc:def:crs,crs:EPSG::25832,crs:EPSG::5783" srsDimension="3">
   <gml:lowerCorner>512240 5634690 81</gml:lowerCorner>
   <gml:upperCorner>512440 5634870 113</gml:upperCorner>
  </gml:Envelope>
 </gml:boundedBy>
 <cityObjectMember>
  <bldg:Building gml:id="B01">
   <gml:name>Mill Lane 1</gml:name>
   <gen:stringAttribute name="roof shape"><gen:value>mansard</gen:value></gen:stringAttribute>
   <bldg:yearOfConstruction>1945</bldg:yearOfConstruction>
   <bldg:measuredHeight uom="m">6.7</bldg:measuredHeight>
   <bldg:lod2Solid>
    <gml:Solid>
     <gml:exterior>
      <gml:CompositeSurface>
       <gml:surfaceMember xlink:href="#B01_ground1"/>
       <gml:surfaceMember xlink:href="#B01_wall1"/>
       <gml:surfaceMember xlink:href="#B01_wall2"/>
       <gml:surfaceMember xlink:href="#B01_wall3"/>
       <gml:surfaceMember xlink:href="#B01_wall4"/>
       <gml:surfaceMember xlink:href="#B01_roof1"/>
       <gml:surfaceMember xlink:href="#B01_roof2"/>
       <gml:surfaceMember xlink:href="#B01_roof3"/>
       <gml:surfaceMember xlink:href="#B01_roof4"/>
      </gml:CompositeSurface>
     </gml:exterior>
    </gml:Solid>
   </bldg:lod2Solid>
   <bldg:boundedBy>
    <bldg:GroundSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B01_ground1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512287.447 5634710.729 84.000 512298.606 5634713.511 84.000 512300.493 5634705.942 84.000 512289.334 5634703.160 84.000 512287.447 5634710.729 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:GroundSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B01_wall1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512289.334 5634703.160 84.000 512300.493 5634705.942 84.000 512300.493 5634705.942 87.400 512289.334 5634703.160 87.400 512289.334 5634703.160 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B01_wall2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512287.447 5634710.729 84.000 512289.334 5634703.160 84.000 512289.334 5634703.160 87.400 512289.044 5634704.325 89.700 512288.391 5634706.945 90.700 512287.738 5634709.564 89.700 512287.447 5634710.729 87.400 512287.447 5634710.729 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B01_wall3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512298.606 5634713.511 87.400 512298.896 5634712.346 89.700 512299.549 5634709.727 90.700 512300.202 5634707.107 89.700 512300.493 5634705.942 87.400 512300.493 5634705.942 84.000 512298.606 5634713.511 84.000 512298.606 5634713.511 87.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B01_wall4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512287.447 5634710.729 87.400 512298.606 5634713.511 87.400 512298.606 5634713.511 84.000 512287.447 5634710.729 84.000 512287.447 5634710.729 87.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B01_roof1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512289.334 5634703.160 87.400 512300.493 5634705.942 87.400 512300.202 5634707.107 89.700 512289.044 5634704.325 89.700 512289.334 5634703.160 87.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B01_roof2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512289.044 5634704.325 89.700 512300.202 5634707.107 89.700 512299.549 5634709.727 90.700 512288.391 5634706.945 90.700 512289.044 5634704.325 89.700</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B01_roof3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512288.391 5634706.945 90.700 512299.549 5634709.727 90.700 512298.896 5634712.346 89.700 512287.738 5634709.564 89.700 512288.391 5634706.945 90.700</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B01_roof4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512287.738 5634709.564 89.700 512298.896 5634712.346 89.700 512298.606 5634713.511 87.400 512287.447 5634710.729 87.400 512287.738 5634709.564 89.700</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
  </bldg:Building>
 </cityObjectMember>
 <cityObjectMember>
  <bldg:Building gml:id="B02">
   <gml:name>Mill Lane 3</gml:name>
   <gen:stringAttribute name="roof shape"><gen:value>gabled</gen:value></gen:stringAttribute>
   <bldg:yearOfConstruction>1922</bldg:yearOfConstruction>
   <bldg:measuredHeight uom="m">6.5</bldg:measuredHeight>
   <bldg:lod2Solid>
    <gml:Solid>
     <gml:exterior>
      <gml:CompositeSurface>
       <gml:surfaceMember xlink:href="#B02_ground1"/>
       <gml:surfaceMember xlink:href="#B02_wall1"/>
       <gml:surfaceMember xlink:href="#B02_wall2"/>
       <gml:surfaceMember xlink:href="#B02_wall3"/>
       <gml:surfaceMember xlink:href="#B02_wall4"/>
       <gml:surfaceMember xlink:href="#B02_roof1"/>
       <gml:surfaceMember xlink:href="#B02_roof2"/>
      </gml:CompositeSurface>
     </gml:exterior>
    </gml:Solid>
   </bldg:lod2Solid>
   <bldg:boundedBy>
    <bldg:GroundSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B02_ground1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512303.845 5634715.023 84.000 512313.160 5634717.346 84.000 512315.144 5634709.389 84.000 512305.829 5634707.067 84.000 512303.845 5634715.023 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:GroundSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B02_wall1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512305.829 5634707.067 84.000 512315.144 5634709.389 84.000 512315.144 5634709.389 87.400 512315.144 5634709.389 87.400 512305.829 5634707.067 87.400 512305.829 5634707.067 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B02_wall2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512303.845 5634715.023 84.000 512305.829 5634707.067 84.000 512305.829 5634707.067 87.400 512304.837 5634711.045 90.500 512303.845 5634715.023 87.400 512303.845 5634715.023 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B02_wall3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512313.160 5634717.346 87.400 512314.152 5634713.368 90.500 512315.144 5634709.389 87.400 512315.144 5634709.389 84.000 512313.160 5634717.346 84.000 512313.160 5634717.346 87.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B02_wall4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512303.845 5634715.023 87.400 512313.160 5634717.346 87.400 512313.160 5634717.346 84.000 512303.845 5634715.023 84.000 512303.845 5634715.023 87.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B02_roof1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512305.829 5634707.067 87.400 512315.144 5634709.389 87.400 512314.152 5634713.368 90.500 512304.837 5634711.045 90.500 512305.829 5634707.067 87.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B02_roof2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512304.837 5634711.045 90.500 512314.152 5634713.368 90.500 512313.160 5634717.346 87.400 512303.845 5634715.023 87.400 512304.837 5634711.045 90.500</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
  </bldg:Building>
 </cityObjectMember>
 <cityObjectMember>
  <bldg:Building gml:id="B03">
   <gml:name>Mill Lane 5</gml:name>
   <gen:stringAttribute name="roof shape"><gen:value>monopitch</gen:value></gen:stringAttribute>
   <bldg:yearOfConstruction>1967</bldg:yearOfConstruction>
   <bldg:measuredHeight uom="m">5.2</bldg:measuredHeight>
   <bldg:lod2Solid>
    <gml:Solid>
     <gml:exterior>
      <gml:CompositeSurface>
       <gml:surfaceMember xlink:href="#B03_ground1"/>
       <gml:surfaceMember xlink:href="#B03_wall1"/>
       <gml:surfaceMember xlink:href="#B03_wall2"/>
       <gml:surfaceMember xlink:href="#B03_wall3"/>
       <gml:surfaceMember xlink:href="#B03_wall4"/>
       <gml:surfaceMember xlink:href="#B03_roof1"/>
      </gml:CompositeSurface>
     </gml:exterior>
    </gml:Solid>
   </bldg:lod2Solid>
   <bldg:boundedBy>
    <bldg:GroundSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B03_ground1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512318.934 5634720.022 84.000 512328.540 5634722.417 84.000 512330.476 5634714.655 84.000 512320.870 5634712.260 84.000 512318.934 5634720.022 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:GroundSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B03_wall1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512320.870 5634712.260 84.000 512330.476 5634714.655 84.000 512330.476 5634714.655 87.400 512320.870 5634712.260 87.400 512320.870 5634712.260 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B03_wall2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512318.934 5634720.022 84.000 512320.870 5634712.260 84.000 512320.870 5634712.260 87.400 512318.934 5634720.022 89.200 512318.934 5634720.022 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B03_wall3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512328.540 5634722.417 89.200 512330.476 5634714.655 87.400 512330.476 5634714.655 84.000 512328.540 5634722.417 84.000 512328.540 5634722.417 89.200</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B03_wall4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512318.934 5634720.022 89.200 512328.540 5634722.417 89.200 512328.540 5634722.417 84.000 512318.934 5634720.022 84.000 512318.934 5634720.022 89.200</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B03_roof1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512320.870 5634712.260 87.400 512330.476 5634714.655 87.400 512328.540 5634722.417 89.200 512318.934 5634720.022 89.200 512320.870 5634712.260 87.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
  </bldg:Building>
 </cityObjectMember>
 <cityObjectMember>
  <bldg:Building gml:id="B04">
   <gml:name>Mill Lane 7</gml:name>
   <gen:stringAttribute name="roof shape"><gen:value>monopitch</gen:value></gen:stringAttribute>
   <bldg:yearOfConstruction>1923</bldg:yearOfConstruction>
   <bldg:measuredHeight uom="m">7.9</bldg:measuredHeight>
   <bldg:lod2Solid>
    <gml:Solid>
     <gml:exterior>
      <gml:CompositeSurface>
       <gml:surfaceMember xlink:href="#B04_ground1"/>
       <gml:surfaceMember xlink:href="#B04_wall1"/>
       <gml:surfaceMember xlink:href="#B04_wall2"/>
       <gml:surfaceMember xlink:href="#B04_wall3"/>
       <gml:surfaceMember xlink:href="#B04_wall4"/>
       <gml:surfaceMember xlink:href="#B04_roof1"/>
      </gml:CompositeSurface>
     </gml:exterior>
    </gml:Solid>
   </bldg:lod2Solid>
   <bldg:boundedBy>
    <bldg:GroundSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B04_ground1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512334.484 5634724.414 84.000 512343.798 5634726.737 84.000 512345.976 5634718.004 84.000 512336.661 5634715.682 84.000 512334.484 5634724.414 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:GroundSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B04_wall1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512336.661 5634715.682 84.000 512345.976 5634718.004 84.000 512345.976 5634718.004 90.100 512336.661 5634715.682 90.100 512336.661 5634715.682 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B04_wall2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512334.484 5634724.414 84.000 512336.661 5634715.682 84.000 512336.661 5634715.682 90.100 512334.484 5634724.414 91.900 512334.484 5634724.414 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B04_wall3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512343.798 5634726.737 91.900 512345.976 5634718.004 90.100 512345.976 5634718.004 84.000 512343.798 5634726.737 84.000 512343.798 5634726.737 91.900</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B04_wall4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512334.484 5634724.414 91.900 512343.798 5634726.737 91.900 512343.798 5634726.737 84.000 512334.484 5634724.414 84.000 512334.484 5634724.414 91.900</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B04_roof1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512336.661 5634715.682 90.100 512345.976 5634718.004 90.100 512343.798 5634726.737 91.900 512334.484 5634724.414 91.900 512336.661 5634715.682 90.100</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
  </bldg:Building>
 </cityObjectMember>
 <cityObjectMember>
  <bldg:Building gml:id="B05">
   <gml:name>Mill Lane 9</gml:name>
   <gen:stringAttribute name="roof shape"><gen:value>hipped</gen:value></gen:stringAttribute>
   <bldg:yearOfConstruction>1966</bldg:yearOfConstruction>
   <bldg:measuredHeight uom="m">9.1</bldg:measuredHeight>
   <bldg:lod2Solid>
    <gml:Solid>
     <gml:exterior>
      <gml:CompositeSurface>
       <gml:surfaceMember xlink:href="#B05_ground1"/>
       <gml:surfaceMember xlink:href="#B05_wall1"/>
       <gml:surfaceMember xlink:href="#B05_wall2"/>
       <gml:surfaceMember xlink:href="#B05_wall3"/>
       <gml:surfaceMember xlink:href="#B05_wall4"/>
       <gml:surfaceMember xlink:href="#B05_roof1"/>
       <gml:surfaceMember xlink:href="#B05_roof2"/>
       <gml:surfaceMember xlink:href="#B05_roof3"/>
       <gml:surfaceMember xlink:href="#B05_roof4"/>
      </gml:CompositeSurface>
     </gml:exterior>
    </gml:Solid>
   </bldg:lod2Solid>
   <bldg:boundedBy>
    <bldg:GroundSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B05_ground1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512360.875 5634729.552 84.000 512372.421 5634732.430 84.000 512374.308 5634724.862 84.000 512362.762 5634721.983 84.000 512360.875 5634729.552 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:GroundSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B05_wall1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512362.762 5634721.983 84.000 512374.308 5634724.862 84.000 512374.308 5634724.862 89.800 512362.762 5634721.983 89.800</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B05_wall2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512374.308 5634724.862 84.000 512372.421 5634732.430 84.000 512372.421 5634732.430 89.800 512374.308 5634724.862 89.800 512374.308 5634724.862 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B05_wall3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512372.421 5634732.430 84.000 512360.875 5634729.552 84.000 512360.875 5634729.552 89.800 512372.421 5634732.430 89.800 512372.421 5634732.430 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B05_wall4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512360.875 5634729.552 84.000 512362.762 5634721.983 84.000 512362.762 5634721.983 89.800 512360.875 5634729.552 89.800 512360.875 5634729.552 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B05_roof1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512362.762 5634721.983 89.800 512374.308 5634724.862 89.800 512369.581 5634727.703 93.100 512365.602 5634726.711 93.100 512362.762 5634721.983 89.800</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B05_roof2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512374.308 5634724.862 89.800 512372.421 5634732.430 89.800 512369.581 5634727.703 93.100 512374.308 5634724.862 89.800</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B05_roof3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512372.421 5634732.430 89.800 512360.875 5634729.552 89.800 512365.602 5634726.711 93.100 512369.581 5634727.703 93.100 512372.421 5634732.430 89.800</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B05_roof4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512360.875 5634729.552 89.800 512362.762 5634721.983 89.800 512365.602 5634726.711 93.100 512360.875 5634729.552 89.800</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
  </bldg:Building>
 </cityObjectMember>
 <cityObjectMember>
  <bldg:Building gml:id="B06">
   <gml:name>Mill Lane 11</gml:name>
   <gen:stringAttribute name="roof shape"><gen:value>gabled</gen:value></gen:stringAttribute>
   <bldg:yearOfConstruction>1974</bldg:yearOfConstruction>
   <bldg:measuredHeight uom="m">10.3</bldg:measuredHeight>
   <bldg:lod2Solid>
    <gml:Solid>
     <gml:exterior>
      <gml:CompositeSurface>
       <gml:surfaceMember xlink:href="#B06_ground1"/>
       <gml:surfaceMember xlink:href="#B06_wall1"/>
       <gml:surfaceMember xlink:href="#B06_wall2"/>
       <gml:surfaceMember xlink:href="#B06_wall3"/>
       <gml:surfaceMember xlink:href="#B06_wall4"/>
       <gml:surfaceMember xlink:href="#B06_roof1"/>
       <gml:surfaceMember xlink:href="#B06_roof2"/>
      </gml:CompositeSurface>
     </gml:exterior>
    </gml:Solid>
   </bldg:lod2Solid>
   <bldg:boundedBy>
    <bldg:GroundSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B06_ground1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512377.152 5634734.125 84.000 512386.952 5634736.569 84.000 512389.032 5634728.224 84.000 512379.232 5634725.781 84.000 512377.152 5634734.125 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:GroundSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B06_wall1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512379.232 5634725.781 84.000 512389.032 5634728.224 84.000 512389.032 5634728.224 90.400 512379.232 5634725.781 90.400 512379.232 5634725.781 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B06_wall2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512377.152 5634734.125 84.000 512379.232 5634725.781 84.000 512379.232 5634725.781 90.400 512378.192 5634729.953 94.300 512377.152 5634734.125 90.400 512377.152 5634734.125 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B06_wall3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512386.952 5634736.569 90.400 512387.992 5634732.396 94.300 512389.032 5634728.224 90.400 512389.032 5634728.224 84.000 512386.952 5634736.569 84.000 512386.952 5634736.569 90.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B06_wall4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512377.152 5634734.125 90.400 512386.952 5634736.569 90.400 512386.952 5634736.569 84.000 512377.152 5634734.125 84.000 512377.152 5634734.125 90.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B06_roof1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512379.232 5634725.781 90.400 512389.032 5634728.224 90.400 512387.992 5634732.396 94.300 512378.192 5634729.953 94.300 512379.232 5634725.781 90.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B06_roof2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512378.192 5634729.953 94.300 512387.992 5634732.396 94.300 512386.952 5634736.569 90.400 512377.152 5634734.125 90.400 512378.192 5634729.953 94.300</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
  </bldg:Building>
 </cityObjectMember>
 <cityObjectMember>
  <bldg:Building gml:id="B07">
   <gml:name>Mill Lane 13</gml:name>
   <gen:stringAttribute name="roof shape"><gen:value>gabled</gen:value></gen:stringAttribute>
   <bldg:yearOfConstruction>1953</bldg:yearOfConstruction>
   <bldg:measuredHeight uom="m">9.6</bldg:measuredHeight>
   <bldg:lod2Solid>
    <gml:Solid>
     <gml:exterior>
      <gml:CompositeSurface>
       <gml:surfaceMember xlink:href="#B07_ground1"/>
       <gml:surfaceMember xlink:href="#B07_wall1"/>
       <gml:surfaceMember xlink:href="#B07_wall2"/>
       <gml:surfaceMember xlink:href="#B07_wall3"/>
       <gml:surfaceMember xlink:href="#B07_wall4"/>
       <gml:surfaceMember xlink:href="#B07_roof1"/>
       <gml:surfaceMember xlink:href="#B07_roof2"/>
      </gml:CompositeSurface>
     </gml:exterior>
    </gml:Solid>
   </bldg:lod2Solid>
   <bldg:boundedBy>
    <bldg:GroundSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B07_ground1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512392.531 5634737.547 84.000 512402.816 5634740.112 84.000 512404.751 5634732.349 84.000 512394.466 5634729.785 84.000 512392.531 5634737.547 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:GroundSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B07_wall1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512394.466 5634729.785 84.000 512404.751 5634732.349 84.000 512394.466 5634729.785 89.800 512404.751 5634732.349 89.800 512394.466 5634729.785 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B07_wall2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512392.531 5634737.547 84.000 512394.466 5634729.785 84.000 512394.466 5634729.785 89.800 512393.498 5634733.666 93.600 512392.531 5634737.547 89.800 512392.531 5634737.547 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B07_wall3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512402.816 5634740.112 89.800 512403.783 5634736.230 93.600 512404.751 5634732.349 89.800 512404.751 5634732.349 84.000 512402.816 5634740.112 84.000 512402.816 5634740.112 89.800</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B07_wall4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512392.531 5634737.547 89.800 512402.816 5634740.112 89.800 512402.816 5634740.112 84.000 512392.531 5634737.547 84.000 512392.531 5634737.547 89.800</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B07_roof1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512394.466 5634729.785 89.800 512404.751 5634732.349 89.800 512403.783 5634736.230 93.600 512393.498 5634733.666 93.600 512394.466 5634729.785 89.800</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B07_roof2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512393.498 5634733.666 93.600 512403.783 5634736.230 93.600 512402.816 5634740.112 89.800 512392.531 5634737.547 89.800 512393.498 5634733.666 93.600</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
  </bldg:Building>
 </cityObjectMember>
 <cityObjectMember>
  <bldg:Building gml:id="B08">
   <gml:name>Mill Lane 15</gml:name>
   <gen:stringAttribute name="roof shape"><gen:value>hipped</gen:value></gen:stringAttribute>
   <bldg:yearOfConstruction>1933</bldg:yearOfConstruction>
   <bldg:measuredHeight uom="m">9.6</bldg:measuredHeight>
   <bldg:lod2Solid>
    <gml:Solid>
     <gml:exterior>
      <gml:CompositeSurface>
       <gml:surfaceMember xlink:href="#B08_ground1"/>
       <gml:surfaceMember xlink:href="#B08_wall1"/>
       <gml:surfaceMember xlink:href="#B08_wall2"/>
       <gml:surfaceMember xlink:href="#B08_wall3"/>
       <gml:surfaceMember xlink:href="#B08_wall4"/>
       <gml:surfaceMember xlink:href="#B08_roof1"/>
       <gml:surfaceMember xlink:href="#B08_roof2"/>
       <gml:surfaceMember xlink:href="#B08_roof3"/>
       <gml:surfaceMember xlink:href="#B08_roof4"/>
      </gml:CompositeSurface>
     </gml:exterior>
    </gml:Solid>
   </bldg:lod2Solid>
   <bldg:boundedBy>
    <bldg:GroundSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B08_ground1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512407.498 5634742.619 84.000 512418.269 5634745.304 84.000 512420.446 5634736.572 84.000 512409.676 5634733.886 84.000 512407.498 5634742.619 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:GroundSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B08_wall1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512409.676 5634733.886 84.000 512420.446 5634736.572 84.000 512420.446 5634736.572 90.400 512409.676 5634733.886 90.400 512409.676 5634733.886 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B08_wall2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512420.446 5634736.572 84.000 512418.269 5634745.304 84.000 512418.269 5634745.304 90.400 512420.446 5634736.572 90.400 512420.446 5634736.572 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B08_wall3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512418.269 5634745.304 84.000 512407.498 5634742.619 84.000 512407.498 5634742.619 90.400 512418.269 5634745.304 90.400 512418.269 5634745.304 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B08_wall4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512407.498 5634742.619 84.000 512409.676 5634733.886 84.000 512409.676 5634733.886 90.400 512407.498 5634742.619 90.400 512407.498 5634742.619 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B08_roof1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512409.676 5634733.886 90.400 512420.446 5634736.572 90.400 512414.991 5634739.849 93.600 512412.953 5634739.341 93.600 512409.676 5634733.886 90.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B08_roof2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512420.446 5634736.572 90.400 512418.269 5634745.304 90.400 512414.991 5634739.849 93.600 512420.446 5634736.572 90.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B08_roof3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512418.269 5634745.304 90.400 512407.498 5634742.619 90.400 512412.953 5634739.341 93.600 512414.991 5634739.849 93.600 512418.269 5634745.304 90.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B08_roof4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512407.498 5634742.619 90.400 512409.676 5634733.886 90.400 512412.953 5634739.341 93.600 512407.498 5634742.619 90.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
  </bldg:Building>
 </cityObjectMember>
 <cityObjectMember>
  <bldg:Building gml:id="B09">
   <gml:name>Mill Lane 2</gml:name>
   <gen:stringAttribute name="roof shape"><gen:value>gabled</gen:value></gen:stringAttribute>
   <bldg:yearOfConstruction>1948</bldg:yearOfConstruction>
   <bldg:measuredHeight uom="m">9.8</bldg:measuredHeight>
   <bldg:lod2Solid>
    <gml:Solid>
     <gml:exterior>
      <gml:CompositeSurface>
       <gml:surfaceMember xlink:href="#B09_ground1"/>
       <gml:surfaceMember xlink:href="#B09_wall1"/>
       <gml:surfaceMember xlink:href="#B09_wall2"/>
       <gml:surfaceMember xlink:href="#B09_wall3"/>
       <gml:surfaceMember xlink:href="#B09_wall4"/>
       <gml:surfaceMember xlink:href="#B09_roof1"/>
       <gml:surfaceMember xlink:href="#B09_roof2"/>
      </gml:CompositeSurface>
     </gml:exterior>
    </gml:Solid>
   </bldg:lod2Solid>
   <bldg:boundedBy>
    <bldg:GroundSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B09_ground1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512282.417 5634734.003 84.000 512292.120 5634736.422 84.000 512294.104 5634728.466 84.000 512284.401 5634726.047 84.000 512282.417 5634734.003 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:GroundSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B09_wall1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512284.401 5634726.047 84.000 512294.104 5634728.466 84.000 512294.104 5634728.466 90.400 512284.401 5634726.047 90.400 512284.401 5634726.047 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B09_wall2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512282.417 5634734.003 84.000 512284.401 5634726.047 84.000 512284.401 5634726.047 90.400 512283.409 5634730.025 93.800 512282.417 5634734.003 90.400 512282.417 5634734.003 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B09_wall3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512292.120 5634736.422 90.400 512293.112 5634732.444 93.800 512294.104 5634728.466 90.400 512294.104 5634728.466 84.000 512292.120 5634736.422 84.000 512292.120 5634736.422 90.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B09_wall4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512282.417 5634734.003 90.400 512292.120 5634736.422 90.400 512292.120 5634736.422 84.000 512282.417 5634734.003 84.000 512282.417 5634734.003 90.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B09_roof1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512284.401 5634726.047 90.400 512294.104 5634728.466 90.400 512293.112 5634732.444 93.800 512283.409 5634730.025 93.800 512284.401 5634726.047 90.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B09_roof2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512283.409 5634730.025 93.800 512293.112 5634732.444 93.800 512292.120 5634736.422 90.400 512282.417 5634734.003 90.400 512283.409 5634730.025 93.800</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
  </bldg:Building>
 </cityObjectMember>
 <cityObjectMember>
  <bldg:Building gml:id="B10">
   <gml:name>Mill Lane 4</gml:name>
   <gen:stringAttribute name="roof shape"><gen:value>gabled</gen:value></gen:stringAttribute>
   <bldg:yearOfConstruction>1968</bldg:yearOfConstruction>
   <bldg:measuredHeight uom="m">9.9</bldg:measuredHeight>
   <bldg:lod2Solid>
    <gml:Solid>
     <gml:exterior>
      <gml:CompositeSurface>
       <gml:surfaceMember xlink:href="#B10_ground1"/>
       <gml:surfaceMember xlink:href="#B10_wall1"/>
       <gml:surfaceMember xlink:href="#B10_wall2"/>
       <gml:surfaceMember xlink:href="#B10_wall3"/>
       <gml:surfaceMember xlink:href="#B10_wall4"/>
       <gml:surfaceMember xlink:href="#B10_roof1"/>
       <gml:surfaceMember xlink:href="#B10_roof2"/>
      </gml:CompositeSurface>
     </gml:exterior>
    </gml:Solid>
   </bldg:lod2Solid>
   <bldg:boundedBy>
    <bldg:GroundSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B10_ground1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512296.706 5634738.905 84.000 512308.252 5634741.784 84.000 512310.429 5634733.052 84.000 512298.883 5634730.173 84.000 512296.706 5634738.905 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:GroundSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B10_wall1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512298.883 5634730.173 84.000 512310.429 5634733.052 84.000 512310.429 5634733.052 90.100 512298.883 5634730.173 90.100 512298.883 5634730.173 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B10_wall2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512296.706 5634738.905 84.000 512298.883 5634730.173 84.000 512298.883 5634730.173 90.100 512297.794 5634734.539 93.900 512296.706 5634738.905 90.100 512296.706 5634738.905 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B10_wall3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512308.252 5634741.784 90.100 512309.341 5634737.418 93.900 512310.429 5634733.052 90.100 512310.429 5634733.052 84.000 512308.252 5634741.784 84.000 512308.252 5634741.784 90.100</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B10_wall4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512296.706 5634738.905 90.100 512308.252 5634741.784 90.100 512308.252 5634741.784 84.000 512296.706 5634738.905 84.000 512296.706 5634738.905 90.100</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B10_roof1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512298.883 5634730.173 90.100 512310.429 5634733.052 90.100 512309.341 5634737.418 93.900 512297.794 5634734.539 93.900 512298.883 5634730.173 90.100</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B10_roof2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512297.794 5634734.539 93.900 512309.341 5634737.418 93.900 512308.252 5634741.784 90.100 512296.706 5634738.905 90.100 512297.794 5634734.539 93.900</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
  </bldg:Building>
 </cityObjectMember>
 <cityObjectMember>
  <bldg:Building gml:id="B11">
   <gml:name>Mill Lane 6</gml:name>
   <gen:stringAttribute name="roof shape"><gen:value>gabled</gen:value></gen:stringAttribute>
   <bldg:yearOfConstruction>1953</bldg:yearOfConstruction>
   <bldg:measuredHeight uom="m">9.6</bldg:measuredHeight>
   <bldg:lod2Solid>
    <gml:Solid>
     <gml:exterior>
      <gml:CompositeSurface>
       <gml:surfaceMember xlink:href="#B11_ground1"/>
       <gml:surfaceMember xlink:href="#B11_wall1"/>
       <gml:surfaceMember xlink:href="#B11_wall2"/>
       <gml:surfaceMember xlink:href="#B11_wall3"/>
       <gml:surfaceMember xlink:href="#B11_wall4"/>
       <gml:surfaceMember xlink:href="#B11_roof1"/>
       <gml:surfaceMember xlink:href="#B11_roof2"/>
      </gml:CompositeSurface>
     </gml:exterior>
    </gml:Solid>
   </bldg:lod2Solid>
   <bldg:boundedBy>
    <bldg:GroundSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B11_ground1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512313.491 5634742.266 84.000 512322.903 5634744.613 84.000 512324.790 5634737.044 84.000 512315.378 5634734.698 84.000 512313.491 5634742.266 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:GroundSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B11_wall1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512315.378 5634734.698 84.000 512324.790 5634737.044 84.000 512324.790 5634737.044 90.280 512315.378 5634734.698 90.100 512315.378 5634734.698 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B11_wall2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512313.491 5634742.266 84.000 512315.378 5634734.698 84.000 512315.378 5634734.698 90.100 512314.435 5634738.482 93.600 512313.491 5634742.266 90.100 512313.491 5634742.266 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B11_wall3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512322.903 5634744.613 90.100 512323.847 5634740.829 93.600 512324.790 5634737.044 90.280 512324.790 5634737.044 84.000 512322.903 5634744.613 84.000 512322.903 5634744.613 90.100</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B11_wall4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512313.491 5634742.266 90.100 512322.903 5634744.613 90.100 512322.903 5634744.613 84.000 512313.491 5634742.266 84.000 512313.491 5634742.266 90.100</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B11_roof1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512315.378 5634734.698 90.100 512324.790 5634737.044 90.280 512323.847 5634740.829 93.600 512314.435 5634738.482 93.600 512315.378 5634734.698 90.100</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B11_roof2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512314.435 5634738.482 93.600 512323.847 5634740.829 93.600 512322.903 5634744.613 90.100 512313.491 5634742.266 90.100 512314.435 5634738.482 93.600</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
  </bldg:Building>
 </cityObjectMember>
 <cityObjectMember>
  <bldg:Building gml:id="B12">
   <gml:name>Mill Lane 8</gml:name>
   <gen:stringAttribute name="roof shape"><gen:value>gabled</gen:value></gen:stringAttribute>
   <bldg:yearOfConstruction>1984</bldg:yearOfConstruction>
   <bldg:measuredHeight uom="m">9.6</bldg:measuredHeight>
   <bldg:lod2Solid>
    <gml:Solid>
     <gml:exterior>
      <gml:CompositeSurface>
       <gml:surfaceMember xlink:href="#B12_ground1"/>
       <gml:surfaceMember xlink:href="#B12_wall1"/>
       <gml:surfaceMember xlink:href="#B12_wall2"/>
       <gml:surfaceMember xlink:href="#B12_wall3"/>
       <gml:surfaceMember xlink:href="#B12_wall4"/>
       <gml:surfaceMember xlink:href="#B12_roof1"/>
       <gml:surfaceMember xlink:href="#B12_roof2"/>
      </gml:CompositeSurface>
     </gml:exterior>
    </gml:Solid>
   </bldg:lod2Solid>
   <bldg:boundedBy>
    <bldg:GroundSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B12_ground1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512328.773 5634745.664 84.000 512338.864 5634748.180 84.000 512340.945 5634739.835 84.000 512330.854 5634737.320 84.000 512328.773 5634745.664 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:GroundSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B12_wall1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512330.854 5634737.320 84.000 512340.945 5634739.835 84.000 512340.945 5634739.835 90.400 512330.854 5634737.320 90.400 512330.854 5634737.320 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B12_wall2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512328.773 5634745.664 84.000 512330.854 5634737.320 84.000 512330.854 5634737.320 90.400 512329.813 5634741.492 93.600 512328.773 5634745.664 90.400 512328.773 5634745.664 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B12_wall3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512338.864 5634748.180 90.400 512339.904 5634744.008 93.600 512340.945 5634739.835 90.400 512340.945 5634739.835 84.000 512338.864 5634748.180 84.000 512338.864 5634748.180 90.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B12_wall4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512328.773 5634745.664 90.400 512338.864 5634748.180 90.400 512338.864 5634748.180 84.000 512328.773 5634745.664 84.000 512328.773 5634745.664 90.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B12_roof1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512330.854 5634737.320 90.400 512340.945 5634739.835 90.400 512339.904 5634744.008 93.600 512329.813 5634741.492 93.600 512330.854 5634737.320 90.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B12_roof2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512329.813 5634741.492 93.600 512339.904 5634744.008 93.600 512338.864 5634748.180 90.400 512328.773 5634745.664 90.400 512329.813 5634741.492 93.600</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
  </bldg:Building>
 </cityObjectMember>
 <cityObjectMember>
  <bldg:Building gml:id="B13">
   <gml:name>Mill Lane 10</gml:name>
   <gen:stringAttribute name="roof shape"><gen:value>monopitch</gen:value></gen:stringAttribute>
   <bldg:yearOfConstruction>1939</bldg:yearOfConstruction>
   <bldg:measuredHeight uom="m">7.6</bldg:measuredHeight>
   <bldg:lod2Solid>
    <gml:Solid>
     <gml:exterior>
      <gml:CompositeSurface>
       <gml:surfaceMember xlink:href="#B13_ground1"/>
       <gml:surfaceMember xlink:href="#B13_wall1"/>
       <gml:surfaceMember xlink:href="#B13_wall2"/>
       <gml:surfaceMember xlink:href="#B13_wall3"/>
       <gml:surfaceMember xlink:href="#B13_wall4"/>
       <gml:surfaceMember xlink:href="#B13_roof1"/>
      </gml:CompositeSurface>
     </gml:exterior>
    </gml:Solid>
   </bldg:lod2Solid>
   <bldg:boundedBy>
    <bldg:GroundSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B13_ground1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512356.063 5634753.602 84.000 512365.378 5634755.924 84.000 512367.410 5634747.774 84.000 512358.096 5634745.451 84.000 512356.063 5634753.602 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:GroundSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B13_wall1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512358.096 5634745.451 84.000 512367.410 5634747.774 84.000 512367.410 5634747.774 89.800 512358.096 5634745.451 89.800 512358.096 5634745.451 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B13_wall2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512356.063 5634753.602 84.000 512358.096 5634745.451 84.000 512358.096 5634745.451 89.800 512356.063 5634753.602 91.600 512356.063 5634753.602 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B13_wall3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512365.378 5634755.924 91.600 512367.410 5634747.774 89.800 512367.410 5634747.774 84.000 512365.378 5634755.924 84.000 512365.378 5634755.924 91.600</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B13_wall4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512356.063 5634753.602 91.600 512365.378 5634755.924 91.600 512365.378 5634755.924 84.000 512356.063 5634753.602 84.000 512356.063 5634753.602 91.600</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B13_roof1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512358.096 5634745.451 89.800 512367.410 5634747.774 89.800 512365.378 5634755.924 91.600 512356.063 5634753.602 91.600 512358.096 5634745.451 89.800</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
  </bldg:Building>
 </cityObjectMember>
 <cityObjectMember>
  <bldg:Building gml:id="B14">
   <gml:name>Mill Lane 12</gml:name>
   <gen:stringAttribute name="roof shape"><gen:value>flat</gen:value></gen:stringAttribute>
   <bldg:yearOfConstruction>1993</bldg:yearOfConstruction>
   <bldg:measuredHeight uom="m">6.5</bldg:measuredHeight>
   <bldg:lod2Solid>
    <gml:Solid>
     <gml:exterior>
      <gml:CompositeSurface>
       <gml:surfaceMember xlink:href="#B14_ground1"/>
       <gml:surfaceMember xlink:href="#B14_wall1"/>
       <gml:surfaceMember xlink:href="#B14_wall2"/>
       <gml:surfaceMember xlink:href="#B14_wall3"/>
       <gml:surfaceMember xlink:href="#B14_wall4"/>
       <gml:surfaceMember xlink:href="#B14_roof1"/>
      </gml:CompositeSurface>
     </gml:exterior>
    </gml:Solid>
   </bldg:lod2Solid>
   <bldg:boundedBy>
    <bldg:GroundSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B14_ground1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512371.127 5634756.430 84.000 512381.800 5634759.091 84.000 512383.977 5634750.359 84.000 512373.304 5634747.697 84.000 512371.127 5634756.430 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:GroundSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B14_wall1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512373.304 5634747.697 84.000 512383.977 5634750.359 84.000 512383.977 5634750.359 90.500 512373.304 5634747.697 90.500 512373.304 5634747.697 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B14_wall2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512371.127 5634756.430 84.000 512373.304 5634747.697 84.000 512373.304 5634747.697 90.500 512372.215 5634752.064 90.500 512372.215 5634752.067 90.505 512371.127 5634756.430 90.505 512371.127 5634756.430 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B14_wall3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512381.800 5634759.091 90.505 512382.888 5634754.728 90.505 512382.889 5634754.725 90.500 512383.977 5634750.359 90.500 512383.977 5634750.359 84.000 512381.800 5634759.091 84.000 512381.800 5634759.091 90.505</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B14_wall4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512371.127 5634756.430 90.505 512381.800 5634759.091 90.505 512381.800 5634759.091 84.000 512371.127 5634756.430 84.000 512371.127 5634756.430 90.505</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B14_roof1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512373.304 5634747.697 90.500 512383.977 5634750.359 90.500 512382.889 5634754.725 90.500 512382.888 5634754.728 90.505 512381.800 5634759.091 90.505 512371.127 5634756.430 90.505 512372.215 5634752.067 90.505 512372.215 5634752.064 90.500 512373.304 5634747.697 90.500</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
  </bldg:Building>
 </cityObjectMember>
 <cityObjectMember>
  <bldg:Building gml:id="B15">
   <gml:name>Mill Lane 14</gml:name>
   <gen:stringAttribute name="roof shape"><gen:value>flat</gen:value></gen:stringAttribute>
   <bldg:yearOfConstruction>1952</bldg:yearOfConstruction>
   <bldg:measuredHeight uom="m">6.8</bldg:measuredHeight>
   <bldg:lod2Solid>
    <gml:Solid>
     <gml:exterior>
      <gml:CompositeSurface>
       <gml:surfaceMember xlink:href="#B15_ground1"/>
       <gml:surfaceMember xlink:href="#B15_wall1"/>
       <gml:surfaceMember xlink:href="#B15_wall2"/>
       <gml:surfaceMember xlink:href="#B15_wall3"/>
       <gml:surfaceMember xlink:href="#B15_wall4"/>
       <gml:surfaceMember xlink:href="#B15_wall5"/>
       <gml:surfaceMember xlink:href="#B15_wall6"/>
       <gml:surfaceMember xlink:href="#B15_roof1"/>
      </gml:CompositeSurface>
     </gml:exterior>
    </gml:Solid>
   </bldg:lod2Solid>
   <bldg:boundedBy>
    <bldg:GroundSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B15_ground1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512386.434 5634761.793 84.000 512391.625 5634763.087 84.000 512392.835 5634758.235 84.000 512398.026 5634759.530 84.000 512399.235 5634754.678 84.000 512388.853 5634752.090 84.000 512386.434 5634761.793 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:GroundSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B15_wall1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512388.853 5634752.090 84.000 512399.235 5634754.678 84.000 512399.235 5634754.678 90.800 512388.853 5634752.090 90.800 512388.853 5634752.090 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B15_wall2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512399.235 5634754.678 84.000 512398.026 5634759.530 84.000 512398.026 5634759.530 90.800 512399.235 5634754.678 90.800 512399.235 5634754.678 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B15_wall3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512398.026 5634759.530 84.000 512392.835 5634758.235 84.000 512392.835 5634758.235 90.800 512398.026 5634759.530 90.800 512398.026 5634759.530 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B15_wall4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512392.835 5634758.235 84.000 512391.625 5634763.087 84.000 512391.625 5634763.087 90.800 512392.835 5634758.235 90.800 512392.835 5634758.235 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B15_wall5">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512391.625 5634763.087 84.000 512386.434 5634761.793 84.000 512386.434 5634761.793 90.800 512391.625 5634763.087 90.800 512391.625 5634763.087 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B15_wall6">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512386.434 5634761.793 84.000 512388.853 5634752.090 84.000 512388.853 5634752.090 90.800 512386.434 5634761.793 90.800 512386.434 5634761.793 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B15_roof1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512388.853 5634752.090 90.800 512399.235 5634754.678 90.800 512398.026 5634759.530 90.800 512392.835 5634758.235 90.800 512391.625 5634763.087 90.800 512386.434 5634761.793 90.800 512388.853 5634752.090 90.800</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
  </bldg:Building>
 </cityObjectMember>
 <cityObjectMember>
  <bldg:Building gml:id="B16">
   <gml:name>Mill Lane 16</gml:name>
   <gen:stringAttribute name="roof shape"><gen:value>hipped</gen:value></gen:stringAttribute>
   <bldg:yearOfConstruction>1940</bldg:yearOfConstruction>
   <bldg:measuredHeight uom="m">8.8</bldg:measuredHeight>
   <bldg:lod2Solid>
    <gml:Solid>
     <gml:exterior>
      <gml:CompositeSurface>
       <gml:surfaceMember xlink:href="#B16_ground1"/>
       <gml:surfaceMember xlink:href="#B16_wall1"/>
       <gml:surfaceMember xlink:href="#B16_wall2"/>
       <gml:surfaceMember xlink:href="#B16_wall3"/>
       <gml:surfaceMember xlink:href="#B16_wall4"/>
       <gml:surfaceMember xlink:href="#B16_roof1"/>
       <gml:surfaceMember xlink:href="#B16_roof2"/>
       <gml:surfaceMember xlink:href="#B16_roof3"/>
       <gml:surfaceMember xlink:href="#B16_roof4"/>
      </gml:CompositeSurface>
     </gml:exterior>
    </gml:Solid>
   </bldg:lod2Solid>
   <bldg:boundedBy>
    <bldg:GroundSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B16_ground1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512401.788 5634764.693 84.000 512412.947 5634767.475 84.000 512414.931 5634759.519 84.000 512403.772 5634756.737 84.000 512401.788 5634764.693 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:GroundSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B16_wall1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512403.772 5634756.737 84.000 512414.931 5634759.519 84.000 512414.931 5634759.519 89.800 512403.772 5634756.737 89.800 512403.772 5634756.737 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B16_wall2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512414.931 5634759.519 84.000 512412.947 5634767.475 84.000 512412.947 5634767.475 89.800 512414.931 5634759.519 89.800 512414.931 5634759.519 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B16_wall3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512412.947 5634767.475 84.000 512401.788 5634764.693 84.000 512401.788 5634764.693 89.800 512412.947 5634767.475 89.800 512412.947 5634767.475 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B16_wall4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512401.788 5634764.693 84.000 512403.772 5634756.737 84.000 512403.772 5634756.737 89.800 512401.788 5634764.693 89.800 512401.788 5634764.693 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B16_roof1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512403.772 5634756.737 89.800 512414.931 5634759.519 89.800 512409.960 5634762.505 92.800 512406.758 5634761.707 92.800 512403.772 5634756.737 89.800</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B16_roof2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512414.931 5634759.519 89.800 512412.947 5634767.475 89.800 512409.960 5634762.505 92.800 512414.931 5634759.519 89.800</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B16_roof3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512412.947 5634767.475 89.800 512401.788 5634764.693 89.800 512406.758 5634761.707 92.800 512409.960 5634762.505 92.800 512412.947 5634767.475 89.800</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B16_roof4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512401.788 5634764.693 89.800 512403.772 5634756.737 89.800 512406.758 5634761.707 92.800 512401.788 5634764.693 89.800</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
  </bldg:Building>
 </cityObjectMember>
 <cityObjectMember>
  <bldg:Building gml:id="B17">
   <gml:name>Market Street 1</gml:name>
   <gen:stringAttribute name="roof shape"><gen:value>gabled</gen:value></gen:stringAttribute>
   <bldg:yearOfConstruction>1979</bldg:yearOfConstruction>
   <bldg:measuredHeight uom="m">7.4</bldg:measuredHeight>
   <bldg:lod2Solid>
    <gml:Solid>
     <gml:exterior>
      <gml:CompositeSurface>
       <gml:surfaceMember xlink:href="#B17_ground1"/>
       <gml:surfaceMember xlink:href="#B17_wall1"/>
       <gml:surfaceMember xlink:href="#B17_wall2"/>
       <gml:surfaceMember xlink:href="#B17_wall3"/>
       <gml:surfaceMember xlink:href="#B17_wall4"/>
       <gml:surfaceMember xlink:href="#B17_roof1"/>
       <gml:surfaceMember xlink:href="#B17_roof2"/>
       <gml:surfaceMember xlink:href="#B17_wall5"/>
       <gml:surfaceMember xlink:href="#B17_wall6"/>
       <gml:surfaceMember xlink:href="#B17_wall7"/>
       <gml:surfaceMember xlink:href="#B17_wall8"/>
       <gml:surfaceMember xlink:href="#B17_closure1"/>
       <gml:surfaceMember xlink:href="#B17_roof3"/>
       <gml:surfaceMember xlink:href="#B17_roof4"/>
      </gml:CompositeSurface>
     </gml:exterior>
    </gml:Solid>
   </bldg:lod2Solid>
   <bldg:boundedBy>
    <bldg:GroundSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B17_ground1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512276.247 5634756.684 84.000 512286.920 5634759.345 84.000 512288.856 5634751.583 84.000 512285.459 5634750.736 84.000 512286.185 5634747.825 84.000 512282.304 5634746.858 84.000 512281.578 5634749.769 84.000 512278.182 5634748.922 84.000 512276.247 5634756.684 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:GroundSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B17_wall1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512278.182 5634748.922 84.000 512281.578 5634749.769 84.000 512281.578 5634749.769 87.400 512278.182 5634748.922 87.400 512278.182 5634748.922 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B17_wall2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512276.247 5634756.684 84.000 512278.182 5634748.922 84.000 512278.182 5634748.922 87.400 512277.215 5634752.803 91.400 512276.247 5634756.684 87.400 512276.247 5634756.684 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B17_wall3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512286.920 5634759.345 87.400 512287.888 5634755.464 91.400 512288.856 5634751.583 87.400 512288.856 5634751.583 84.000 512286.920 5634759.345 84.000 512286.920 5634759.345 87.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B17_wall4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512276.247 5634756.684 87.400 512286.920 5634759.345 87.400 512286.920 5634759.345 84.000 512276.247 5634756.684 84.000 512276.247 5634756.684 87.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B17_roof1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512278.182 5634748.922 87.400 512281.578 5634749.769 87.400 512285.459 5634750.736 87.400 512288.856 5634751.583 87.400 512287.888 5634755.464 91.400 512277.215 5634752.803 91.400 512278.182 5634748.922 87.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B17_roof2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512277.215 5634752.803 91.400 512287.888 5634755.464 91.400 512286.920 5634759.345 87.400 512276.247 5634756.684 87.400 512277.215 5634752.803 91.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B17_wall5">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512281.578 5634749.769 84.000 512282.304 5634746.858 84.000 512282.304 5634746.858 87.400 512281.578 5634749.769 87.400 512281.578 5634749.769 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B17_wall6">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512286.185 5634747.825 84.000 512285.459 5634750.736 84.000 512285.459 5634750.736 87.400 512286.185 5634747.825 87.400 512286.185 5634747.825 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B17_wall7">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512285.459 5634750.736 84.000 512288.856 5634751.583 84.000 512288.856 5634751.583 87.400 512285.459 5634750.736 87.400 512285.459 5634750.736 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B17_wall8">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512282.304 5634746.858 84.000 512286.185 5634747.825 84.000 512286.185 5634747.825 87.400 512284.245 5634747.341 89.400 512282.304 5634746.858 87.400 512282.304 5634746.858 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:ClosureSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B17_closure1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512285.459 5634750.736 87.400 512281.578 5634749.769 87.400 512282.745 5634753.357 89.400 512285.459 5634750.736 87.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:ClosureSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B17_roof3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512286.185 5634747.825 87.400 512285.459 5634750.736 87.400 512282.745 5634753.357 89.400 512284.245 5634747.341 89.400 512286.185 5634747.825 87.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B17_roof4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512281.578 5634749.769 87.400 512282.304 5634746.858 87.400 512284.245 5634747.341 89.400 512282.745 5634753.357 89.400 512281.578 5634749.769 87.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
  </bldg:Building>
 </cityObjectMember>
 <cityObjectMember>
  <bldg:Building gml:id="B18">
   <gml:name>Market Street 3</gml:name>
   <gen:stringAttribute name="roof shape"><gen:value>gabled</gen:value></gen:stringAttribute>
   <bldg:yearOfConstruction>1963</bldg:yearOfConstruction>
   <bldg:measuredHeight uom="m">9.6</bldg:measuredHeight>
   <bldg:lod2Solid>
    <gml:Solid>
     <gml:exterior>
      <gml:CompositeSurface>
       <gml:surfaceMember xlink:href="#B18_ground1"/>
       <gml:surfaceMember xlink:href="#B18_wall1"/>
       <gml:surfaceMember xlink:href="#B18_wall2"/>
       <gml:surfaceMember xlink:href="#B18_wall3"/>
       <gml:surfaceMember xlink:href="#B18_wall4"/>
       <gml:surfaceMember xlink:href="#B18_roof1"/>
       <gml:surfaceMember xlink:href="#B18_roof2"/>
      </gml:CompositeSurface>
     </gml:exterior>
    </gml:Solid>
   </bldg:lod2Solid>
   <bldg:boundedBy>
    <bldg:GroundSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B18_ground1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512291.893 5634760.894 84.000 512302.178 5634763.459 84.000 512304.259 5634755.114 84.000 512293.974 5634752.550 84.000 512291.893 5634760.894 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:GroundSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B18_wall1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512293.974 5634752.550 84.000 512304.259 5634755.114 84.000 512304.259 5634755.114 89.800 512293.974 5634752.550 89.800 512293.974 5634752.550 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B18_wall2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512291.893 5634760.894 84.000 512293.974 5634752.550 84.000 512293.974 5634752.550 89.800 512292.933 5634756.722 93.600 512291.893 5634760.894 89.800 512291.893 5634760.894 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B18_wall3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512302.178 5634763.459 89.800 512303.218 5634759.286 93.600 512304.259 5634755.114 89.800 512304.259 5634755.114 84.000 512302.178 5634763.459 84.000 512302.178 5634763.459 89.800</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B18_wall4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512291.893 5634760.894 89.800 512302.178 5634763.459 89.800 512302.178 5634763.459 84.000 512291.893 5634760.894 84.000 512291.893 5634760.894 89.800</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B18_roof1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512293.974 5634752.550 89.800 512304.259 5634755.114 89.800 512303.218 5634759.286 93.600 512292.933 5634756.722 93.600 512293.974 5634752.550 89.800</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B18_roof2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512292.933 5634756.722 93.600 512303.218 5634759.286 93.600 512302.178 5634763.459 89.800 512291.893 5634760.894 89.800 512292.933 5634756.722 93.600</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
  </bldg:Building>
 </cityObjectMember>
 <cityObjectMember>
  <bldg:Building gml:id="B19">
   <gml:name>Market Street 5</gml:name>
   <gen:stringAttribute name="roof shape"><gen:value>gabled</gen:value></gen:stringAttribute>
   <bldg:yearOfConstruction>2006</bldg:yearOfConstruction>
   <bldg:measuredHeight uom="m">9.8</bldg:measuredHeight>
   <bldg:lod2Solid>
    <gml:Solid>
     <gml:exterior>
      <gml:CompositeSurface>
       <gml:surfaceMember xlink:href="#B19_ground1"/>
       <gml:surfaceMember xlink:href="#B19_wall1"/>
       <gml:surfaceMember xlink:href="#B19_wall2"/>
       <gml:surfaceMember xlink:href="#B19_wall3"/>
       <gml:surfaceMember xlink:href="#B19_wall4"/>
       <gml:surfaceMember xlink:href="#B19_roof1"/>
       <gml:surfaceMember xlink:href="#B19_roof2"/>
      </gml:CompositeSurface>
     </gml:exterior>
    </gml:Solid>
   </bldg:lod2Solid>
   <bldg:boundedBy>
    <bldg:GroundSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B19_ground1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512306.908 5634764.329 84.000 512318.358 5634767.184 84.000 512320.535 5634758.451 84.000 512309.086 5634755.596 84.000 512306.908 5634764.329 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:GroundSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B19_wall1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512309.086 5634755.596 84.000 512320.535 5634758.451 84.000 512320.535 5634758.451 90.400 512309.086 5634755.596 90.400 512309.086 5634755.596 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B19_wall2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512306.908 5634764.329 84.000 512309.086 5634755.596 84.000 512309.086 5634755.596 90.400 512307.997 5634759.963 93.800 512306.908 5634764.329 90.400 512306.908 5634764.329 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B19_wall3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512318.358 5634767.184 90.400 512319.446 5634762.817 93.800 512320.535 5634758.451 90.400 512320.535 5634758.451 84.000 512318.358 5634767.184 84.000 512318.358 5634767.184 90.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B19_wall4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512306.908 5634764.329 90.400 512318.358 5634767.184 90.400 512318.358 5634767.184 84.000 512306.908 5634764.329 84.000 512306.908 5634764.329 90.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B19_roof1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512309.086 5634755.596 90.400 512320.535 5634758.451 90.400 512319.446 5634762.817 93.800 512307.997 5634759.963 93.800 512309.086 5634755.596 90.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B19_roof2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512307.997 5634759.963 93.800 512319.446 5634762.817 93.800 512318.358 5634767.184 90.400 512306.908 5634764.329 90.400 512307.997 5634759.963 93.800</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
  </bldg:Building>
 </cityObjectMember>
 <cityObjectMember>
  <bldg:Building gml:id="B20">
   <gml:name>Market Street 7</gml:name>
   <gen:stringAttribute name="roof shape"><gen:value>gabled</gen:value></gen:stringAttribute>
   <bldg:yearOfConstruction>1976</bldg:yearOfConstruction>
   <bldg:measuredHeight uom="m">9.2</bldg:measuredHeight>
   <bldg:lod2Solid>
    <gml:Solid>
     <gml:exterior>
      <gml:CompositeSurface>
       <gml:surfaceMember xlink:href="#B20_ground1"/>
       <gml:surfaceMember xlink:href="#B20_wall1"/>
       <gml:surfaceMember xlink:href="#B20_wall2"/>
       <gml:surfaceMember xlink:href="#B20_wall3"/>
       <gml:surfaceMember xlink:href="#B20_wall4"/>
       <gml:surfaceMember xlink:href="#B20_roof1"/>
      </gml:CompositeSurface>
     </gml:exterior>
    </gml:Solid>
   </bldg:lod2Solid>
   <bldg:boundedBy>
    <bldg:GroundSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B20_ground1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512322.967 5634768.333 84.000 512333.349 5634770.921 84.000 512335.284 5634763.159 84.000 512324.902 5634760.570 84.000 512322.967 5634768.333 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:GroundSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B20_wall1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512324.902 5634760.570 84.000 512335.284 5634763.159 84.000 512335.284 5634763.159 89.800 512324.902 5634760.570 89.800 512324.902 5634760.570 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B20_wall2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512322.967 5634768.333 84.000 512324.902 5634760.570 84.000 512324.902 5634760.570 89.800 512323.934 5634764.451 93.200 512322.967 5634768.333 89.800 512322.967 5634768.333 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B20_wall3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512333.349 5634770.921 89.800 512334.316 5634767.040 93.200 512335.284 5634763.159 89.800 512335.284 5634763.159 84.000 512333.349 5634770.921 84.000 512333.349 5634770.921 89.800</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B20_wall4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512322.967 5634768.333 89.800 512333.349 5634770.921 89.800 512333.349 5634770.921 84.000 512322.967 5634768.333 84.000 512322.967 5634768.333 89.800</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B20_roof1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512323.934 5634764.451 93.200 512334.316 5634767.040 93.200 512333.349 5634770.921 89.800 512322.967 5634768.333 89.800 512323.934 5634764.451 93.200</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
  </bldg:Building>
 </cityObjectMember>
 <cityObjectMember>
  <bldg:Building gml:id="B21">
   <gml:name>Market Street 9</gml:name>
   <gen:stringAttribute name="roof shape"><gen:value>gabled</gen:value></gen:stringAttribute>
   <bldg:yearOfConstruction>1901</bldg:yearOfConstruction>
   <bldg:measuredHeight uom="m">7.5</bldg:measuredHeight>
   <bldg:lod2Solid>
    <gml:Solid>
     <gml:exterior>
      <gml:CompositeSurface>
       <gml:surfaceMember xlink:href="#B21_ground1"/>
       <gml:surfaceMember xlink:href="#B21_wall1"/>
       <gml:surfaceMember xlink:href="#B21_wall2"/>
       <gml:surfaceMember xlink:href="#B21_wall3"/>
       <gml:surfaceMember xlink:href="#B21_wall4"/>
       <gml:surfaceMember xlink:href="#B21_roof1"/>
       <gml:surfaceMember xlink:href="#B21_roof2"/>
      </gml:CompositeSurface>
     </gml:exterior>
    </gml:Solid>
   </bldg:lod2Solid>
   <bldg:boundedBy>
    <bldg:GroundSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B21_ground1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512350.572 5634775.215 84.000 512360.080 5634777.586 84.000 512362.161 5634769.242 84.000 512352.652 5634766.871 84.000 512350.572 5634775.215 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:GroundSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B21_wall1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512352.652 5634766.871 84.000 512362.161 5634769.242 84.000 512362.161 5634769.242 87.400 512352.652 5634766.871 87.400 512352.652 5634766.871 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B21_wall2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512350.572 5634775.215 84.000 512352.652 5634766.871 84.000 512352.652 5634766.871 87.400 512351.612 5634771.043 91.500 512350.572 5634775.215 87.400 512350.572 5634775.215 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B21_wall3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512360.080 5634777.586 87.400 512361.121 5634773.414 91.500 512362.161 5634769.242 87.400 512362.161 5634769.242 84.000 512360.080 5634777.586 84.000 512360.080 5634777.586 87.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B21_wall4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512350.572 5634775.215 87.400 512360.080 5634777.586 87.400 512360.080 5634777.586 84.000 512350.572 5634775.215 84.000 512350.572 5634775.215 87.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B21_roof1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512352.652 5634766.871 87.400 512362.161 5634769.242 87.400 512361.121 5634773.414 91.500 512351.612 5634771.043 91.500 512352.652 5634766.871 87.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B21_roof2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512351.612 5634771.043 91.500 512361.121 5634773.414 91.500 512360.080 5634777.586 87.400 512350.572 5634775.215 87.400 512351.612 5634771.043 91.500</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
  </bldg:Building>
 </cityObjectMember>
 <cityObjectMember>
  <bldg:Building gml:id="B22">
   <gml:name>Market Street 11</gml:name>
   <gen:stringAttribute name="roof shape"><gen:value>mansard</gen:value></gen:stringAttribute>
   <bldg:yearOfConstruction>1921</bldg:yearOfConstruction>
   <bldg:measuredHeight uom="m">10.2</bldg:measuredHeight>
   <bldg:lod2Solid>
    <gml:Solid>
     <gml:exterior>
      <gml:CompositeSurface>
       <gml:surfaceMember xlink:href="#B22_ground1"/>
       <gml:surfaceMember xlink:href="#B22_wall1"/>
       <gml:surfaceMember xlink:href="#B22_wall2"/>
       <gml:surfaceMember xlink:href="#B22_wall3"/>
       <gml:surfaceMember xlink:href="#B22_wall4"/>
       <gml:surfaceMember xlink:href="#B22_roof1"/>
       <gml:surfaceMember xlink:href="#B22_roof2"/>
       <gml:surfaceMember xlink:href="#B22_roof3"/>
       <gml:surfaceMember xlink:href="#B22_roof4"/>
      </gml:CompositeSurface>
     </gml:exterior>
    </gml:Solid>
   </bldg:lod2Solid>
   <bldg:boundedBy>
    <bldg:GroundSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B22_ground1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512365.369 5634778.905 84.000 512376.333 5634781.638 84.000 512378.220 5634774.070 84.000 512367.256 5634771.336 84.000 512365.369 5634778.905 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:GroundSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B22_wall1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512367.256 5634771.336 90.100 512378.220 5634774.070 90.100 512378.220 5634774.070 84.000 512367.256 5634771.336 84.000 512367.256 5634771.336 90.100</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B22_wall2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512365.369 5634778.905 84.000 512367.256 5634771.336 84.000 512367.256 5634771.336 90.100 512366.965 5634772.501 93.200 512366.312 5634775.121 94.200 512365.659 5634777.740 93.200 512365.369 5634778.905 90.100 512365.369 5634778.905 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B22_wall3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512376.333 5634781.638 90.100 512376.623 5634780.474 93.200 512377.276 5634777.854 94.200 512377.930 5634775.234 93.200 512378.220 5634774.070 90.100 512378.220 5634774.070 84.000 512376.333 5634781.638 84.000 512376.333 5634781.638 90.100</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B22_wall4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512365.369 5634778.905 90.100 512376.333 5634781.638 90.100 512376.333 5634781.638 84.000 512365.369 5634778.905 84.000 512365.369 5634778.905 90.100</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B22_roof1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512367.256 5634771.336 90.100 512378.220 5634774.070 90.100 512377.930 5634775.234 93.200 512366.965 5634772.501 93.200 512367.256 5634771.336 90.100</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B22_roof2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512366.965 5634772.501 93.200 512377.930 5634775.234 93.200 512377.276 5634777.854 94.200 512366.312 5634775.121 94.200 512366.965 5634772.501 93.200</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B22_roof3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512366.312 5634775.121 94.200 512377.276 5634777.854 94.200 512376.623 5634780.474 93.200 512365.659 5634777.740 93.200 512366.312 5634775.121 94.200</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B22_roof4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512365.659 5634777.740 93.200 512376.623 5634780.474 93.200 512376.333 5634781.638 90.100 512365.369 5634778.905 90.100 512365.659 5634777.740 93.200</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
  </bldg:Building>
 </cityObjectMember>
 <cityObjectMember>
  <bldg:Building gml:id="B23">
   <gml:name>Market Street 13</gml:name>
   <gen:stringAttribute name="roof shape"><gen:value>mansard</gen:value></gen:stringAttribute>
   <bldg:yearOfConstruction>1909</bldg:yearOfConstruction>
   <bldg:measuredHeight uom="m">9.9</bldg:measuredHeight>
   <bldg:lod2Solid>
    <gml:Solid>
     <gml:exterior>
      <gml:CompositeSurface>
       <gml:surfaceMember xlink:href="#B23_ground1"/>
       <gml:surfaceMember xlink:href="#B23_wall1"/>
       <gml:surfaceMember xlink:href="#B23_wall2"/>
       <gml:surfaceMember xlink:href="#B23_wall3"/>
       <gml:surfaceMember xlink:href="#B23_wall4"/>
       <gml:surfaceMember xlink:href="#B23_roof1"/>
       <gml:surfaceMember xlink:href="#B23_roof2"/>
       <gml:surfaceMember xlink:href="#B23_roof3"/>
       <gml:surfaceMember xlink:href="#B23_roof4"/>
      </gml:CompositeSurface>
     </gml:exterior>
    </gml:Solid>
   </bldg:lod2Solid>
   <bldg:boundedBy>
    <bldg:GroundSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B23_ground1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512380.529 5634782.788 84.000 512392.173 5634785.691 84.000 512394.399 5634776.764 84.000 512382.755 5634773.861 84.000 512380.529 5634782.788 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:GroundSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B23_wall1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512382.755 5634773.861 84.000 512394.399 5634776.764 84.000 512394.399 5634776.764 90.400 512382.755 5634773.861 90.400 512382.755 5634773.861 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B23_wall2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512380.529 5634782.788 84.000 512382.755 5634773.861 84.000 512382.755 5634773.861 90.400 512382.465 5634775.025 92.900 512381.642 5634778.324 93.900 512380.820 5634781.623 92.900 512380.529 5634782.788 90.400 512380.529 5634782.788 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B23_wall3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512392.173 5634785.691 90.400 512392.463 5634784.526 92.900 512393.286 5634781.227 93.900 512394.108 5634777.928 92.900 512394.399 5634776.764 90.400 512394.399 5634776.764 84.000 512392.173 5634785.691 84.000 512392.173 5634785.691 90.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B23_wall4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512380.529 5634782.788 90.400 512392.173 5634785.691 90.400 512392.173 5634785.691 84.000 512380.529 5634782.788 84.000 512380.529 5634782.788 90.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B23_roof1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512382.755 5634773.861 90.400 512394.399 5634776.764 90.400 512394.108 5634777.928 92.900 512382.465 5634775.025 92.900 512382.755 5634773.861 90.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B23_roof2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512382.465 5634775.025 92.900 512394.108 5634777.928 92.900 512393.286 5634781.227 93.900 512381.642 5634778.324 93.900 512382.465 5634775.025 92.900</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B23_roof3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512381.642 5634778.324 93.900 512393.286 5634781.227 93.900 512392.463 5634784.526 92.900 512380.820 5634781.623 92.900 512381.642 5634778.324 93.900</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B23_roof4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512380.820 5634781.623 92.900 512392.463 5634784.526 92.900 512392.173 5634785.691 90.400 512380.529 5634782.788 90.400 512380.820 5634781.623 92.900</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
  </bldg:Building>
 </cityObjectMember>
 <cityObjectMember>
  <bldg:Building gml:id="B24">
   <gml:name>Market Street 15</gml:name>
   <gen:stringAttribute name="roof shape"><gen:value>hipped</gen:value></gen:stringAttribute>
   <bldg:yearOfConstruction>1908</bldg:yearOfConstruction>
   <bldg:measuredHeight uom="m">10.4</bldg:measuredHeight>
   <bldg:lod2Solid>
    <gml:Solid>
     <gml:exterior>
      <gml:CompositeSurface>
       <gml:surfaceMember xlink:href="#B24_ground1"/>
       <gml:surfaceMember xlink:href="#B24_wall1"/>
       <gml:surfaceMember xlink:href="#B24_wall2"/>
       <gml:surfaceMember xlink:href="#B24_wall3"/>
       <gml:surfaceMember xlink:href="#B24_wall4"/>
       <gml:surfaceMember xlink:href="#B24_roof1"/>
       <gml:surfaceMember xlink:href="#B24_roof2"/>
       <gml:surfaceMember xlink:href="#B24_roof3"/>
       <gml:surfaceMember xlink:href="#B24_roof4"/>
      </gml:CompositeSurface>
     </gml:exterior>
    </gml:Solid>
   </bldg:lod2Solid>
   <bldg:boundedBy>
    <bldg:GroundSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B24_ground1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512398.232 5634778.544 84.000 512409.584 5634781.375 84.000 512407.455 5634789.913 84.000 512396.103 5634787.083 84.000 512398.232 5634778.544 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:GroundSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B24_wall1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512398.232 5634778.544 90.400 512409.584 5634781.375 90.400 512409.584 5634781.375 84.000 512398.232 5634778.544 84.000 512398.232 5634778.544 90.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B24_wall2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512409.584 5634781.375 90.400 512407.455 5634789.913 90.400 512407.455 5634789.913 84.000 512409.584 5634781.375 84.000 512409.584 5634781.375 90.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B24_wall3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512407.455 5634789.913 90.400 512396.103 5634787.083 90.400 512396.103 5634787.083 84.000 512407.455 5634789.913 84.000 512407.455 5634789.913 90.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B24_wall4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512396.103 5634787.083 90.400 512398.232 5634778.544 90.400 512398.232 5634778.544 84.000 512396.103 5634787.083 84.000 512396.103 5634787.083 90.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B24_roof1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512401.437 5634783.878 94.400 512404.251 5634784.580 94.400 512409.584 5634781.375 90.400 512398.232 5634778.544 90.400 512401.437 5634783.878 94.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B24_roof2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512404.251 5634784.580 94.400 512407.455 5634789.913 90.400 512409.584 5634781.375 90.400 512404.251 5634784.580 94.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B24_roof3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512404.251 5634784.580 94.400 512401.437 5634783.878 94.400 512396.103 5634787.083 90.400 512407.455 5634789.913 90.400 512404.251 5634784.580 94.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B24_roof4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512401.437 5634783.878 94.400 512398.232 5634778.544 90.400 512396.103 5634787.083 90.400 512401.437 5634783.878 94.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
  </bldg:Building>
 </cityObjectMember>
 <cityObjectMember>
  <bldg:Building gml:id="B25">
   <gml:name>Market Street 2</gml:name>
   <gen:stringAttribute name="roof shape"><gen:value>gabled</gen:value></gen:stringAttribute>
   <bldg:yearOfConstruction>1921</bldg:yearOfConstruction>
   <bldg:measuredHeight uom="m">9.6</bldg:measuredHeight>
   <bldg:lod2Solid>
    <gml:Solid>
     <gml:exterior>
      <gml:CompositeSurface>
       <gml:surfaceMember xlink:href="#B25_ground1"/>
       <gml:surfaceMember xlink:href="#B25_wall1"/>
       <gml:surfaceMember xlink:href="#B25_wall2"/>
       <gml:surfaceMember xlink:href="#B25_wall3"/>
       <gml:surfaceMember xlink:href="#B25_wall4"/>
       <gml:surfaceMember xlink:href="#B25_roof1"/>
       <gml:surfaceMember xlink:href="#B25_roof2"/>
      </gml:CompositeSurface>
     </gml:exterior>
    </gml:Solid>
   </bldg:lod2Solid>
   <bldg:boundedBy>
    <bldg:GroundSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B25_ground1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512269.955 5634779.026 84.000 512281.987 5634782.025 84.000 512284.019 5634773.875 84.000 512271.987 5634770.875 84.000 512269.955 5634779.026 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:GroundSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B25_wall1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512271.987 5634770.875 84.000 512284.019 5634773.875 84.000 512284.019 5634773.875 89.800 512271.987 5634770.875 89.800 512271.987 5634770.875 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B25_wall2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512269.955 5634779.026 84.000 512271.987 5634770.875 84.000 512271.987 5634770.875 89.800 512270.971 5634774.950 93.600 512269.955 5634779.026 89.800 512269.955 5634779.026 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B25_wall3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512281.987 5634782.025 89.800 512283.003 5634777.950 93.600 512284.019 5634773.875 89.800 512284.019 5634773.875 84.000 512281.987 5634782.025 84.000 512281.987 5634782.025 89.800</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B25_wall4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512269.955 5634779.026 89.800 512281.987 5634782.025 89.800 512281.987 5634782.025 84.000 512269.955 5634779.026 84.000 512269.955 5634779.026 89.800</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B25_roof1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512271.987 5634770.875 89.800 512284.019 5634773.875 89.800 512283.003 5634777.950 93.600 512270.971 5634774.950 93.600 512271.987 5634770.875 89.800</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B25_roof2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512270.971 5634774.950 93.600 512283.003 5634777.950 93.600 512281.987 5634782.025 89.800 512269.955 5634779.026 89.800 512270.971 5634774.950 93.600</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
  </bldg:Building>
 </cityObjectMember>
 <cityObjectMember>
  <bldg:Building gml:id="B26">
   <gml:name>Market Street 4</gml:name>
   <gen:stringAttribute name="roof shape"><gen:value>gabled</gen:value></gen:stringAttribute>
   <bldg:yearOfConstruction>1933</bldg:yearOfConstruction>
   <bldg:measuredHeight uom="m">9.6</bldg:measuredHeight>
   <bldg:lod2Solid>
    <gml:Solid>
     <gml:exterior>
      <gml:CompositeSurface>
       <gml:surfaceMember xlink:href="#B26_ground1"/>
       <gml:surfaceMember xlink:href="#B26_wall1"/>
       <gml:surfaceMember xlink:href="#B26_wall2"/>
       <gml:surfaceMember xlink:href="#B26_wall3"/>
       <gml:surfaceMember xlink:href="#B26_wall4"/>
       <gml:surfaceMember xlink:href="#B26_roof1"/>
       <gml:surfaceMember xlink:href="#B26_roof2"/>
      </gml:CompositeSurface>
     </gml:exterior>
    </gml:Solid>
   </bldg:lod2Solid>
   <bldg:boundedBy>
    <bldg:GroundSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B26_ground1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512285.335 5634783.479 84.000 512297.366 5634786.478 84.000 512299.544 5634777.746 84.000 512287.512 5634774.746 84.000 512285.335 5634783.479 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:GroundSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B26_wall1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512287.512 5634774.746 84.000 512299.544 5634777.746 84.000 512299.544 5634777.746 90.100 512287.512 5634774.746 90.100 512287.512 5634774.746 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B26_wall2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512285.335 5634783.479 84.000 512287.512 5634774.746 84.000 512287.512 5634774.746 90.100 512286.423 5634779.112 93.600 512285.335 5634783.479 90.100 512285.335 5634783.479 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B26_wall3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512297.366 5634786.478 90.100 512298.455 5634782.112 93.600 512299.544 5634777.746 90.100 512299.544 5634777.746 84.000 512297.366 5634786.478 84.000 512297.366 5634786.478 90.100</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B26_wall4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512285.335 5634783.479 90.100 512297.366 5634786.478 90.100 512297.366 5634786.478 84.000 512285.335 5634783.479 84.000 512285.335 5634783.479 90.100</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B26_roof1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512287.512 5634774.746 90.100 512299.544 5634777.746 90.100 512298.455 5634782.112 93.600 512286.423 5634779.112 93.600 512287.512 5634774.746 90.100</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B26_roof2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512286.423 5634779.112 93.600 512298.455 5634782.112 93.600 512297.366 5634786.478 90.100 512285.335 5634783.479 90.100 512286.423 5634779.112 93.600</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
  </bldg:Building>
 </cityObjectMember>
 <cityObjectMember>
  <bldg:Building gml:id="B31">
   <gml:name>Market Street 14</gml:name>
   <gen:stringAttribute name="roof shape"><gen:value>gabled</gen:value></gen:stringAttribute>
   <bldg:yearOfConstruction>1923</bldg:yearOfConstruction>
   <bldg:measuredHeight uom="m">9.8</bldg:measuredHeight>
   <bldg:lod2Solid>
    <gml:Solid>
     <gml:exterior>
      <gml:CompositeSurface>
       <gml:surfaceMember xlink:href="#B31_ground1"/>
       <gml:surfaceMember xlink:href="#B31_wall1"/>
       <gml:surfaceMember xlink:href="#B31_wall2"/>
       <gml:surfaceMember xlink:href="#B31_wall3"/>
       <gml:surfaceMember xlink:href="#B31_wall4"/>
       <gml:surfaceMember xlink:href="#B31_roof1"/>
       <gml:surfaceMember xlink:href="#B31_roof2"/>
      </gml:CompositeSurface>
     </gml:exterior>
    </gml:Solid>
   </bldg:lod2Solid>
   <bldg:boundedBy>
    <bldg:GroundSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B31_ground1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512375.402 5634805.213 84.000 512386.172 5634807.899 84.000 512388.301 5634799.360 84.000 512377.531 5634796.675 84.000 512375.402 5634805.213 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:GroundSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B31_wall1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512377.531 5634796.675 84.000 512388.301 5634799.360 84.000 512388.301 5634799.360 90.100 512377.531 5634796.675 90.100 512377.531 5634796.675 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B31_wall2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512375.402 5634805.213 84.000 512377.531 5634796.675 84.000 512377.531 5634796.675 90.100 512376.466 5634800.944 93.800 512375.402 5634805.213 90.100 512375.402 5634805.213 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B31_wall3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512386.172 5634807.899 90.100 512387.237 5634803.629 93.800 512388.301 5634799.360 90.100 512388.301 5634799.360 84.000 512386.172 5634807.899 84.000 512386.172 5634807.899 90.100</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B31_wall4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512375.402 5634805.213 90.100 512386.172 5634807.899 90.100 512386.172 5634807.899 84.000 512375.402 5634805.213 84.000 512375.402 5634805.213 90.100</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B31_roof1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512377.531 5634796.675 90.100 512388.301 5634799.360 90.100 512387.237 5634803.629 93.800 512376.466 5634800.944 93.800 512377.531 5634796.675 90.100</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B31_roof2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512376.466 5634800.944 93.800 512387.237 5634803.629 93.800 512386.172 5634807.899 90.100 512375.402 5634805.213 90.100 512376.466 5634800.944 93.800</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
  </bldg:Building>
 </cityObjectMember>
 <cityObjectMember>
  <bldg:Building gml:id="B32">
   <gml:name>Market Street 16</gml:name>
   <gen:stringAttribute name="roof shape"><gen:value>hipped</gen:value></gen:stringAttribute>
   <bldg:yearOfConstruction>1999</bldg:yearOfConstruction>
   <bldg:measuredHeight uom="m">9.3</bldg:measuredHeight>
   <bldg:lod2Solid>
    <gml:Solid>
     <gml:exterior>
      <gml:CompositeSurface>
       <gml:surfaceMember xlink:href="#B32_ground1"/>
       <gml:surfaceMember xlink:href="#B32_wall1"/>
       <gml:surfaceMember xlink:href="#B32_wall2"/>
       <gml:surfaceMember xlink:href="#B32_wall3"/>
       <gml:surfaceMember xlink:href="#B32_wall4"/>
       <gml:surfaceMember xlink:href="#B32_roof1"/>
       <gml:surfaceMember xlink:href="#B32_roof2"/>
       <gml:surfaceMember xlink:href="#B32_roof3"/>
       <gml:surfaceMember xlink:href="#B32_roof4"/>
      </gml:CompositeSurface>
     </gml:exterior>
    </gml:Solid>
   </bldg:lod2Solid>
   <bldg:boundedBy>
    <bldg:GroundSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B32_ground1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512390.951 5634809.812 84.000 512401.334 5634812.400 84.000 512403.462 5634803.862 84.000 512393.080 5634801.273 84.000 512390.951 5634809.812 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:GroundSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B32_wall1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512393.080 5634801.273 84.000 512403.462 5634803.862 84.000 512403.462 5634803.862 89.800 512393.080 5634801.273 89.800 512393.080 5634801.273 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B32_wall2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512403.462 5634803.862 84.000 512401.334 5634812.400 84.000 512401.334 5634812.400 89.800 512403.462 5634803.862 89.800 512403.462 5634803.862 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B32_wall3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512401.334 5634812.400 84.000 512390.951 5634809.812 84.000 512390.951 5634809.812 89.800 512401.334 5634812.400 89.800 512401.334 5634812.400 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B32_wall4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512390.951 5634809.812 84.000 512393.080 5634801.273 84.000 512393.080 5634801.273 89.800 512390.951 5634809.812 89.800 512390.951 5634809.812 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B32_roof1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512393.080 5634801.273 89.800 512403.462 5634803.862 89.800 512398.129 5634807.067 93.300 512396.285 5634806.607 93.300 512393.080 5634801.273 89.800</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B32_roof2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512403.462 5634803.862 89.800 512401.334 5634812.400 89.800 512398.129 5634807.067 93.300 512403.462 5634803.862 89.800</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B32_roof3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512401.334 5634812.400 89.800 512390.951 5634809.812 89.800 512396.285 5634806.607 93.300 512398.129 5634807.067 93.300 512401.334 5634812.400 89.800</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B32_roof4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512390.951 5634809.812 89.800 512393.080 5634801.273 89.800 512396.285 5634806.607 93.300 512390.951 5634809.812 89.800</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
  </bldg:Building>
 </cityObjectMember>
 <cityObjectMember>
  <bldg:Building gml:id="B33">
   <gml:name>Orchard Road 1</gml:name>
   <gen:stringAttribute name="roof shape"><gen:value>mansard</gen:value></gen:stringAttribute>
   <bldg:yearOfConstruction>1898</bldg:yearOfConstruction>
   <bldg:measuredHeight uom="m">9.6</bldg:measuredHeight>
   <bldg:lod2Solid>
    <gml:Solid>
     <gml:exterior>
      <gml:CompositeSurface>
       <gml:surfaceMember xlink:href="#B33_ground1"/>
       <gml:surfaceMember xlink:href="#B33_wall1"/>
       <gml:surfaceMember xlink:href="#B33_wall2"/>
       <gml:surfaceMember xlink:href="#B33_wall3"/>
       <gml:surfaceMember xlink:href="#B33_wall4"/>
       <gml:surfaceMember xlink:href="#B33_roof1"/>
       <gml:surfaceMember xlink:href="#B33_roof2"/>
       <gml:surfaceMember xlink:href="#B33_roof3"/>
       <gml:surfaceMember xlink:href="#B33_roof4"/>
      </gml:CompositeSurface>
     </gml:exterior>
    </gml:Solid>
   </bldg:lod2Solid>
   <bldg:boundedBy>
    <bldg:GroundSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B33_ground1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512264.851 5634800.530 84.000 512276.398 5634803.409 84.000 512278.430 5634795.258 84.000 512266.883 5634792.379 84.000 512264.851 5634800.530 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:GroundSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B33_wall1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512266.883 5634792.379 84.000 512278.430 5634795.258 84.000 512278.430 5634795.258 89.800 512266.883 5634792.379 89.800 512266.883 5634792.379 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B33_wall2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512264.851 5634800.530 84.000 512266.883 5634792.379 84.000 512266.883 5634792.379 89.800 512266.593 5634793.544 92.600 512265.867 5634796.454 93.600 512265.141 5634799.365 92.600 512264.851 5634800.530 89.800 512264.851 5634800.530 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B33_wall3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512276.398 5634803.409 89.800 512276.688 5634802.244 92.600 512277.414 5634799.333 93.600 512278.140 5634796.422 92.600 512278.430 5634795.258 89.800 512278.430 5634795.258 84.000 512276.398 5634803.409 84.000 512276.398 5634803.409 89.800</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B33_wall4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512264.851 5634800.530 89.800 512276.398 5634803.409 89.800 512276.398 5634803.409 84.000 512264.851 5634800.530 84.000 512264.851 5634800.530 89.800</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B33_roof1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512266.883 5634792.379 89.800 512278.430 5634795.258 89.800 512278.140 5634796.422 92.600 512266.593 5634793.544 92.600 512266.883 5634792.379 89.800</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B33_roof2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512266.593 5634793.544 92.600 512278.140 5634796.422 92.600 512277.414 5634799.333 93.600 512265.867 5634796.454 93.600 512266.593 5634793.544 92.600</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B33_roof3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512265.867 5634796.454 93.600 512277.414 5634799.333 93.600 512276.688 5634802.244 92.600 512265.141 5634799.365 92.600 512265.867 5634796.454 93.600</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B33_roof4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512265.141 5634799.365 92.600 512276.688 5634802.244 92.600 512276.398 5634803.409 89.800 512264.851 5634800.530 89.800 512265.141 5634799.365 92.600</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
  </bldg:Building>
 </cityObjectMember>
 <cityObjectMember>
  <bldg:Building gml:id="B34">
   <gml:name>Orchard Road 3</gml:name>
   <gen:stringAttribute name="roof shape"><gen:value>hipped</gen:value></gen:stringAttribute>
   <bldg:yearOfConstruction>2014</bldg:yearOfConstruction>
   <bldg:measuredHeight uom="m">9.0</bldg:measuredHeight>
   <bldg:consistsOfBuildingPart>
    <bldg:BuildingPart gml:id="B34_part1">
     <bldg:lod2Solid>
      <gml:Solid>
       <gml:exterior>
        <gml:CompositeSurface>
         <gml:surfaceMember xlink:href="#B34_part1_ground1"/>
         <gml:surfaceMember xlink:href="#B34_part1_wall1"/>
         <gml:surfaceMember xlink:href="#B34_part1_wall2"/>
         <gml:surfaceMember xlink:href="#B34_part1_wall3"/>
         <gml:surfaceMember xlink:href="#B34_part1_wall4"/>
         <gml:surfaceMember xlink:href="#B34_part1_roof1"/>
         <gml:surfaceMember xlink:href="#B34_part1_roof2"/>
         <gml:surfaceMember xlink:href="#B34_part1_roof3"/>
         <gml:surfaceMember xlink:href="#B34_part1_roof4"/>
        </gml:CompositeSurface>
       </gml:exterior>
      </gml:Solid>
     </bldg:lod2Solid>
     <bldg:boundedBy>
      <bldg:GroundSurface>
       <bldg:lod2MultiSurface>
        <gml:MultiSurface>
         <gml:surfaceMember>
          <gml:Polygon gml:id="B34_part1_ground1">
           <gml:exterior>
            <gml:LinearRing>
             <gml:posList srsDimension="3">512280.279 5634804.582 84.000 512289.012 5634806.760 84.000 512290.947 5634798.997 84.000 512282.214 5634796.820 84.000 512280.279 5634804.582 84.000</gml:posList>
            </gml:LinearRing>
           </gml:exterior>
          </gml:Polygon>
         </gml:surfaceMember>
        </gml:MultiSurface>
       </bldg:lod2MultiSurface>
      </bldg:GroundSurface>
     </bldg:boundedBy>
     <bldg:boundedBy>
      <bldg:WallSurface>
       <bldg:lod2MultiSurface>
        <gml:MultiSurface>
         <gml:surfaceMember>
          <gml:Polygon gml:id="B34_part1_wall1">
           <gml:exterior>
            <gml:LinearRing>
             <gml:posList srsDimension="3">512282.214 5634796.820 84.000 512290.947 5634798.997 84.000 512290.947 5634798.997 90.000 512282.214 5634796.820 90.000 512282.214 5634796.820 84.000</gml:posList>
            </gml:LinearRing>
           </gml:exterior>
          </gml:Polygon>
         </gml:surfaceMember>
        </gml:MultiSurface>
       </bldg:lod2MultiSurface>
      </bldg:WallSurface>
     </bldg:boundedBy>
     <bldg:boundedBy>
      <bldg:WallSurface>
       <bldg:lod2MultiSurface>
        <gml:MultiSurface>
         <gml:surfaceMember>
          <gml:Polygon gml:id="B34_part1_wall2">
           <gml:exterior>
            <gml:LinearRing>
             <gml:posList srsDimension="3">512290.947 5634798.997 84.000 512289.012 5634806.760 84.000 512289.012 5634806.760 90.000 512290.947 5634798.997 90.000 512290.947 5634798.997 84.000</gml:posList>
            </gml:LinearRing>
           </gml:exterior>
          </gml:Polygon>
         </gml:surfaceMember>
        </gml:MultiSurface>
       </bldg:lod2MultiSurface>
      </bldg:WallSurface>
     </bldg:boundedBy>
     <bldg:boundedBy>
      <bldg:WallSurface>
       <bldg:lod2MultiSurface>
        <gml:MultiSurface>
         <gml:surfaceMember>
          <gml:Polygon gml:id="B34_part1_wall3">
           <gml:exterior>
            <gml:LinearRing>
             <gml:posList srsDimension="3">512289.012 5634806.760 84.000 512280.279 5634804.582 84.000 512280.279 5634804.582 90.000 512289.012 5634806.760 90.000 512289.012 5634806.760 84.000</gml:posList>
            </gml:LinearRing>
           </gml:exterior>
          </gml:Polygon>
         </gml:surfaceMember>
        </gml:MultiSurface>
       </bldg:lod2MultiSurface>
      </bldg:WallSurface>
     </bldg:boundedBy>
     <bldg:boundedBy>
      <bldg:WallSurface>
       <bldg:lod2MultiSurface>
        <gml:MultiSurface>
         <gml:surfaceMember>
          <gml:Polygon gml:id="B34_part1_wall4">
           <gml:exterior>
            <gml:LinearRing>
             <gml:posList srsDimension="3">512280.279 5634804.582 84.000 512282.214 5634796.820 84.000 512282.214 5634796.820 90.000 512280.279 5634804.582 90.000 512280.279 5634804.582 84.000</gml:posList>
            </gml:LinearRing>
           </gml:exterior>
          </gml:Polygon>
         </gml:surfaceMember>
        </gml:MultiSurface>
       </bldg:lod2MultiSurface>
      </bldg:WallSurface>
     </bldg:boundedBy>
     <bldg:boundedBy>
      <bldg:RoofSurface>
       <bldg:lod2MultiSurface>
        <gml:MultiSurface>
         <gml:surfaceMember>
          <gml:Polygon gml:id="B34_part1_roof1">
           <gml:exterior>
            <gml:LinearRing>
             <gml:posList srsDimension="3">512282.214 5634796.820 90.000 512290.947 5634798.997 90.000 512286.098 5634801.911 93.000 512285.128 5634801.669 93.000 512282.214 5634796.820 90.000</gml:posList>
            </gml:LinearRing>
           </gml:exterior>
          </gml:Polygon>
         </gml:surfaceMember>
        </gml:MultiSurface>
       </bldg:lod2MultiSurface>
      </bldg:RoofSurface>
     </bldg:boundedBy>
     <bldg:boundedBy>
      <bldg:RoofSurface>
       <bldg:lod2MultiSurface>
        <gml:MultiSurface>
         <gml:surfaceMember>
          <gml:Polygon gml:id="B34_part1_roof2">
           <gml:exterior>
            <gml:LinearRing>
             <gml:posList srsDimension="3">512290.947 5634798.997 90.000 512289.012 5634806.760 90.000 512286.098 5634801.911 93.000 512290.947 5634798.997 90.000</gml:posList>
            </gml:LinearRing>
           </gml:exterior>
          </gml:Polygon>
         </gml:surfaceMember>
        </gml:MultiSurface>
       </bldg:lod2MultiSurface>
      </bldg:RoofSurface>
     </bldg:boundedBy>
     <bldg:boundedBy>
      <bldg:RoofSurface>
       <bldg:lod2MultiSurface>
        <gml:MultiSurface>
         <gml:surfaceMember>
          <gml:Polygon gml:id="B34_part1_roof3">
           <gml:exterior>
            <gml:LinearRing>
             <gml:posList srsDimension="3">512289.012 5634806.760 90.000 512280.279 5634804.582 90.000 512285.128 5634801.669 93.000 512286.098 5634801.911 93.000 512289.012 5634806.760 90.000</gml:posList>
            </gml:LinearRing>
           </gml:exterior>
          </gml:Polygon>
         </gml:surfaceMember>
        </gml:MultiSurface>
       </bldg:lod2MultiSurface>
      </bldg:RoofSurface>
     </bldg:boundedBy>
     <bldg:boundedBy>
      <bldg:RoofSurface>
       <bldg:lod2MultiSurface>
        <gml:MultiSurface>
         <gml:surfaceMember>
          <gml:Polygon gml:id="B34_part1_roof4">
           <gml:exterior>
            <gml:LinearRing>
             <gml:posList srsDimension="3">512280.279 5634804.582 90.000 512282.214 5634796.820 90.000 512285.128 5634801.669 93.000 512280.279 5634804.582 90.000</gml:posList>
            </gml:LinearRing>
           </gml:exterior>
          </gml:Polygon>
         </gml:surfaceMember>
        </gml:MultiSurface>
       </bldg:lod2MultiSurface>
      </bldg:RoofSurface>
     </bldg:boundedBy>
    </bldg:BuildingPart>
   </bldg:consistsOfBuildingPart>
   <bldg:consistsOfBuildingPart>
    <bldg:BuildingPart gml:id="B34_part2">
     <bldg:lod2Solid>
      <gml:Solid>
       <gml:exterior>
        <gml:CompositeSurface>
         <gml:surfaceMember xlink:href="#B34_part2_ground1"/>
         <gml:surfaceMember xlink:href="#B34_part2_wall1"/>
         <gml:surfaceMember xlink:href="#B34_part2_wall2"/>
         <gml:surfaceMember xlink:href="#B34_part2_wall3"/>
         <gml:surfaceMember xlink:href="#B34_part2_wall4"/>
         <gml:surfaceMember xlink:href="#B34_part2_roof1"/>
        </gml:CompositeSurface>
       </gml:exterior>
      </gml:Solid>
     </bldg:lod2Solid>
     <bldg:boundedBy>
      <bldg:GroundSurface>
       <bldg:lod2MultiSurface>
        <gml:MultiSurface>
         <gml:surfaceMember>
          <gml:Polygon gml:id="B34_part2_ground1">
           <gml:exterior>
            <gml:LinearRing>
             <gml:posList srsDimension="3">512287.992 5634805.475 84.000 512292.844 5634806.685 84.000 512294.295 5634800.863 84.000 512289.444 5634799.653 84.000 512287.992 5634805.475 84.000</gml:posList>
            </gml:LinearRing>
           </gml:exterior>
          </gml:Polygon>
         </gml:surfaceMember>
        </gml:MultiSurface>
       </bldg:lod2MultiSurface>
      </bldg:GroundSurface>
     </bldg:boundedBy>
     <bldg:boundedBy>
      <bldg:WallSurface>
       <bldg:lod2MultiSurface>
        <gml:MultiSurface>
         <gml:surfaceMember>
          <gml:Polygon gml:id="B34_part2_wall1">
           <gml:exterior>
            <gml:LinearRing>
             <gml:posList srsDimension="3">512289.444 5634799.653 84.000 512294.295 5634800.863 84.000 512294.295 5634800.863 87.000 512289.444 5634799.653 87.000 512289.444 5634799.653 84.000</gml:posList>
            </gml:LinearRing>
           </gml:exterior>
          </gml:Polygon>
         </gml:surfaceMember>
        </gml:MultiSurface>
       </bldg:lod2MultiSurface>
      </bldg:WallSurface>
     </bldg:boundedBy>
     <bldg:boundedBy>
      <bldg:WallSurface>
       <bldg:lod2MultiSurface>
        <gml:MultiSurface>
         <gml:surfaceMember>
          <gml:Polygon gml:id="B34_part2_wall2">
           <gml:exterior>
            <gml:LinearRing>
             <gml:posList srsDimension="3">512294.295 5634800.863 84.000 512292.844 5634806.685 84.000 512292.844 5634806.685 87.000 512294.295 5634800.863 87.000 512294.295 5634800.863 84.000</gml:posList>
            </gml:LinearRing>
           </gml:exterior>
          </gml:Polygon>
         </gml:surfaceMember>
        </gml:MultiSurface>
       </bldg:lod2MultiSurface>
      </bldg:WallSurface>
     </bldg:boundedBy>
     <bldg:boundedBy>
      <bldg:WallSurface>
       <bldg:lod2MultiSurface>
        <gml:MultiSurface>
         <gml:surfaceMember>
          <gml:Polygon gml:id="B34_part2_wall3">
           <gml:exterior>
            <gml:LinearRing>
             <gml:posList srsDimension="3">512292.844 5634806.685 84.000 512287.992 5634805.475 84.000 512287.992 5634805.475 87.000 512292.844 5634806.685 87.000 512292.844 5634806.685 84.000</gml:posList>
            </gml:LinearRing>
           </gml:exterior>
          </gml:Polygon>
         </gml:surfaceMember>
        </gml:MultiSurface>
       </bldg:lod2MultiSurface>
      </bldg:WallSurface>
     </bldg:boundedBy>
     <bldg:boundedBy>
      <bldg:WallSurface>
       <bldg:lod2MultiSurface>
        <gml:MultiSurface>
         <gml:surfaceMember>
          <gml:Polygon gml:id="B34_part2_wall4">
           <gml:exterior>
            <gml:LinearRing>
             <gml:posList srsDimension="3">512287.992 5634805.475 84.000 512289.444 5634799.653 84.000 512289.444 5634799.653 87.000 512287.992 5634805.475 87.000 512287.992 5634805.475 84.000</gml:posList>
            </gml:LinearRing>
           </gml:exterior>
          </gml:Polygon>
         </gml:surfaceMember>
        </gml:MultiSurface>
       </bldg:lod2MultiSurface>
      </bldg:WallSurface>
     </bldg:boundedBy>
     <bldg:boundedBy>
      <bldg:RoofSurface>
       <bldg:lod2MultiSurface>
        <gml:MultiSurface>
         <gml:surfaceMember>
          <gml:Polygon gml:id="B34_part2_roof1">
           <gml:exterior>
            <gml:LinearRing>
             <gml:posList srsDimension="3">512289.444 5634799.653 87.000 512294.295 5634800.863 87.000 512292.844 5634806.685 87.000 512287.992 5634805.475 87.000 512289.444 5634799.653 87.000</gml:posList>
            </gml:LinearRing>
           </gml:exterior>
          </gml:Polygon>
         </gml:surfaceMember>
        </gml:MultiSurface>
       </bldg:lod2MultiSurface>
      </bldg:RoofSurface>
     </bldg:boundedBy>
    </bldg:BuildingPart>
   </bldg:consistsOfBuildingPart>
  </bldg:Building>
 </cityObjectMember>
 <cityObjectMember>
  <bldg:Building gml:id="B35">
   <gml:name>Orchard Road 5</gml:name>
   <gen:stringAttribute name="roof shape"><gen:value>gabled</gen:value></gen:stringAttribute>
   <bldg:yearOfConstruction>1920</bldg:yearOfConstruction>
   <bldg:measuredHeight uom="m">6.9</bldg:measuredHeight>
   <bldg:lod2Solid>
    <gml:Solid>
     <gml:exterior>
      <gml:CompositeSurface>
       <gml:surfaceMember xlink:href="#B35_ground1"/>
       <gml:surfaceMember xlink:href="#B35_wall1"/>
       <gml:surfaceMember xlink:href="#B35_wall2"/>
       <gml:surfaceMember xlink:href="#B35_wall3"/>
       <gml:surfaceMember xlink:href="#B35_wall4"/>
       <gml:surfaceMember xlink:href="#B35_roof1"/>
       <gml:surfaceMember xlink:href="#B35_roof2"/>
      </gml:CompositeSurface>
     </gml:exterior>
    </gml:Solid>
   </bldg:lod2Solid>
   <bldg:boundedBy>
    <bldg:GroundSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B35_ground1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512296.386 5634809.217 84.000 512306.574 5634811.757 84.000 512308.607 5634803.606 84.000 512298.418 5634801.066 84.000 512296.386 5634809.217 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:GroundSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B35_wall1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512298.418 5634801.066 84.000 512308.607 5634803.606 84.000 512308.607 5634803.606 87.400 512298.418 5634801.066 87.400 512298.418 5634801.066 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B35_wall2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512296.386 5634809.217 84.000 512298.418 5634801.066 84.000 512298.418 5634801.066 87.400 512297.402 5634805.142 90.900 512296.386 5634809.217 87.400 512296.386 5634809.217 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B35_wall3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512306.574 5634811.757 87.400 512307.590 5634807.682 90.900 512308.607 5634803.606 87.400 512308.607 5634803.606 84.000 512306.574 5634811.757 84.000 512306.574 5634811.757 87.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B35_wall4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512296.386 5634809.217 87.400 512306.574 5634811.757 87.400 512306.574 5634811.757 84.000 512296.386 5634809.217 84.000 512296.386 5634809.217 87.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B35_roof1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512298.418 5634801.066 87.400 512308.607 5634803.606 87.400 512307.590 5634807.682 90.900 512297.402 5634805.142 90.900 512298.418 5634801.066 87.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B35_roof2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512297.402 5634805.142 90.900 512307.590 5634807.682 90.900 512306.574 5634811.757 87.400 512296.386 5634809.217 87.400 512297.402 5634805.142 90.900</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
  </bldg:Building>
 </cityObjectMember>
 <cityObjectMember>
  <bldg:Building gml:id="B36">
   <gml:name>Orchard Road 7</gml:name>
   <gen:stringAttribute name="roof shape"><gen:value>mansard</gen:value></gen:stringAttribute>
   <bldg:yearOfConstruction>1905</bldg:yearOfConstruction>
   <bldg:measuredHeight uom="m">10.3</bldg:measuredHeight>
   <bldg:lod2Solid>
    <gml:Solid>
     <gml:exterior>
      <gml:CompositeSurface>
       <gml:surfaceMember xlink:href="#B36_ground1"/>
       <gml:surfaceMember xlink:href="#B36_wall1"/>
       <gml:surfaceMember xlink:href="#B36_wall2"/>
       <gml:surfaceMember xlink:href="#B36_wall3"/>
       <gml:surfaceMember xlink:href="#B36_wall4"/>
       <gml:surfaceMember xlink:href="#B36_roof1"/>
       <gml:surfaceMember xlink:href="#B36_roof2"/>
       <gml:surfaceMember xlink:href="#B36_roof3"/>
       <gml:surfaceMember xlink:href="#B36_roof4"/>
      </gml:CompositeSurface>
     </gml:exterior>
    </gml:Solid>
   </bldg:lod2Solid>
   <bldg:boundedBy>
    <bldg:GroundSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B36_ground1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512311.474 5634811.742 84.000 512323.117 5634814.645 84.000 512325.004 5634807.076 84.000 512313.361 5634804.173 84.000 512311.474 5634811.742 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:GroundSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B36_wall1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512313.361 5634804.173 84.000 512325.004 5634807.076 84.000 512325.004 5634807.076 90.400 512313.361 5634804.173 90.400 512313.361 5634804.173 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B36_wall2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512311.474 5634811.742 84.000 512313.361 5634804.173 84.000 512313.361 5634804.173 90.400 512313.070 5634805.338 93.300 512312.417 5634807.958 94.300 512311.764 5634810.577 93.300 512311.474 5634811.742 90.400 512311.474 5634811.742 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B36_wall3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512323.117 5634814.645 90.400 512323.407 5634813.480 93.300 512324.061 5634810.861 94.300 512324.714 5634808.241 93.300 512325.004 5634807.076 90.400 512325.004 5634807.076 84.000 512323.117 5634814.645 84.000 512323.117 5634814.645 90.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B36_wall4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512311.474 5634811.742 90.400 512323.117 5634814.645 90.400 512323.117 5634814.645 84.000 512311.474 5634811.742 84.000 512311.474 5634811.742 90.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B36_roof1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512313.361 5634804.173 90.400 512325.004 5634807.076 90.400 512324.714 5634808.241 93.300 512313.070 5634805.338 93.300 512313.361 5634804.173 90.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B36_roof2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512313.070 5634805.338 93.300 512324.714 5634808.241 93.300 512324.061 5634810.861 94.300 512312.417 5634807.958 94.300 512313.070 5634805.338 93.300</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B36_roof3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512312.417 5634807.958 94.300 512324.061 5634810.861 94.300 512323.407 5634813.480 93.300 512311.764 5634810.577 93.300 512312.417 5634807.958 94.300</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B36_roof4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512311.764 5634810.577 93.300 512323.407 5634813.480 93.300 512323.117 5634814.645 90.400 512311.474 5634811.742 90.400 512311.764 5634810.577 93.300</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
  </bldg:Building>
 </cityObjectMember>
 <cityObjectMember>
  <bldg:Building gml:id="B37">
   <gml:name>Orchard Road 9</gml:name>
   <gen:stringAttribute name="roof shape"><gen:value>hipped</gen:value></gen:stringAttribute>
   <bldg:yearOfConstruction>1917</bldg:yearOfConstruction>
   <bldg:measuredHeight uom="m">7.3</bldg:measuredHeight>
   <bldg:lod2Solid>
    <gml:Solid>
     <gml:exterior>
      <gml:CompositeSurface>
       <gml:surfaceMember xlink:href="#B37_ground1"/>
       <gml:surfaceMember xlink:href="#B37_wall1"/>
       <gml:surfaceMember xlink:href="#B37_wall2"/>
       <gml:surfaceMember xlink:href="#B37_wall3"/>
       <gml:surfaceMember xlink:href="#B37_wall4"/>
       <gml:surfaceMember xlink:href="#B37_roof1"/>
       <gml:surfaceMember xlink:href="#B37_roof2"/>
       <gml:surfaceMember xlink:href="#B37_roof3"/>
       <gml:surfaceMember xlink:href="#B37_roof4"/>
      </gml:CompositeSurface>
     </gml:exterior>
    </gml:Solid>
   </bldg:lod2Solid>
   <bldg:boundedBy>
    <bldg:GroundSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B37_ground1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512339.006 5634819.534 84.000 512349.486 5634822.147 84.000 512351.566 5634813.802 84.000 512341.087 5634811.189 84.000 512339.006 5634819.534 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:GroundSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B37_wall1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512341.087 5634811.189 84.000 512351.566 5634813.802 84.000 512351.566 5634813.802 87.400 512341.087 5634811.189 87.400 512341.087 5634811.189 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B37_wall2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512351.566 5634813.802 84.000 512349.486 5634822.147 84.000 512349.486 5634822.147 87.400 512351.566 5634813.802 87.400 512351.566 5634813.802 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B37_wall3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512349.486 5634822.147 84.000 512339.006 5634819.534 84.000 512339.006 5634819.534 87.400 512349.486 5634822.147 87.400 512349.486 5634822.147 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B37_wall4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512339.006 5634819.534 84.000 512341.087 5634811.189 84.000 512341.087 5634811.189 87.400 512339.006 5634819.534 87.400 512339.006 5634819.534 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B37_roof1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512341.087 5634811.189 87.400 512351.566 5634813.802 87.400 512346.354 5634816.934 91.300 512344.219 5634816.402 91.300 512341.087 5634811.189 87.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B37_roof2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512351.566 5634813.802 87.400 512349.486 5634822.147 87.400 512346.354 5634816.934 91.300 512351.566 5634813.802 87.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B37_roof3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512349.486 5634822.147 87.400 512339.006 5634819.534 87.400 512344.219 5634816.402 91.300 512346.354 5634816.934 91.300 512349.486 5634822.147 87.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B37_roof4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512339.006 5634819.534 87.400 512341.087 5634811.189 87.400 512344.219 5634816.402 91.300 512339.006 5634819.534 87.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
  </bldg:Building>
 </cityObjectMember>
 <cityObjectMember>
  <bldg:Building gml:id="B38">
   <gml:name>Orchard Road 11</gml:name>
   <gen:stringAttribute name="roof shape"><gen:value>monopitch</gen:value></gen:stringAttribute>
   <bldg:yearOfConstruction>1990</bldg:yearOfConstruction>
   <bldg:measuredHeight uom="m">7.6</bldg:measuredHeight>
   <bldg:lod2Solid>
    <gml:Solid>
     <gml:exterior>
      <gml:CompositeSurface>
       <gml:surfaceMember xlink:href="#B38_ground1"/>
       <gml:surfaceMember xlink:href="#B38_wall1"/>
       <gml:surfaceMember xlink:href="#B38_wall2"/>
       <gml:surfaceMember xlink:href="#B38_wall3"/>
       <gml:surfaceMember xlink:href="#B38_wall4"/>
       <gml:surfaceMember xlink:href="#B38_roof1"/>
      </gml:CompositeSurface>
     </gml:exterior>
    </gml:Solid>
   </bldg:lod2Solid>
   <bldg:boundedBy>
    <bldg:GroundSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B38_ground1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512353.779 5634823.320 84.000 512365.714 5634826.296 84.000 512367.843 5634817.757 84.000 512355.908 5634814.782 84.000 512353.779 5634823.320 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:GroundSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B38_wall1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512355.908 5634814.782 84.000 512367.843 5634817.757 84.000 512367.843 5634817.757 89.800 512355.908 5634814.782 89.800 512355.908 5634814.782 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B38_wall2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512353.779 5634823.320 84.000 512355.908 5634814.782 84.000 512355.908 5634814.782 89.800 512353.779 5634823.320 91.600 512353.779 5634823.320 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B38_wall3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512365.714 5634826.296 91.600 512367.843 5634817.757 89.800 512367.843 5634817.757 84.000 512365.714 5634826.296 84.000 512365.714 5634826.296 91.600</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B38_wall4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512353.779 5634823.320 91.600 512365.714 5634826.296 91.600 512365.714 5634826.296 84.000 512353.779 5634823.320 84.000 512353.779 5634823.320 91.600</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B38_roof1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512355.908 5634814.782 89.800 512367.843 5634817.757 89.800 512365.714 5634826.296 91.600 512353.779 5634823.320 91.600 512355.908 5634814.782 89.800</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
  </bldg:Building>
 </cityObjectMember>
 <cityObjectMember>
  <bldg:Building gml:id="B39">
   <gml:name>Orchard Road 13</gml:name>
   <gen:stringAttribute name="roof shape"><gen:value>gabled</gen:value></gen:stringAttribute>
   <bldg:yearOfConstruction>2010</bldg:yearOfConstruction>
   <bldg:measuredHeight uom="m">10.1</bldg:measuredHeight>
   <bldg:boundedBy>
    <bldg:GroundSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B39_ground1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512369.886 5634827.748 84.000 512380.463 5634830.385 84.000 512382.543 5634822.041 84.000 512371.967 5634819.404 84.000 512369.886 5634827.748 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:GroundSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B39_wall1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512371.967 5634819.404 84.000 512382.543 5634822.041 84.000 512382.543 5634822.041 90.400 512371.967 5634819.404 90.400 512371.967 5634819.404 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B39_wall2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512369.886 5634827.748 84.000 512371.967 5634819.404 84.000 512371.967 5634819.404 90.400 512370.927 5634823.576 94.100 512369.886 5634827.748 90.400 512369.886 5634827.748 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B39_wall3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512380.463 5634830.385 90.400 512381.503 5634826.213 94.100 512382.543 5634822.041 90.400 512382.543 5634822.041 84.000 512380.463 5634830.385 84.000 512380.463 5634830.385 90.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B39_wall4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512369.886 5634827.748 90.400 512380.463 5634830.385 90.400 512380.463 5634830.385 84.000 512369.886 5634827.748 84.000 512369.886 5634827.748 90.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B39_roof1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512371.967 5634819.404 90.400 512382.543 5634822.041 90.400 512381.503 5634826.213 94.100 512370.927 5634823.576 94.100 512371.967 5634819.404 90.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B39_roof2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512370.927 5634823.576 94.100 512381.503 5634826.213 94.100 512380.463 5634830.385 90.400 512369.886 5634827.748 90.400 512370.927 5634823.576 94.100</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
  </bldg:Building>
 </cityObjectMember>
 <cityObjectMember>
  <bldg:Building gml:id="B40">
   <gml:name>Orchard Road 15</gml:name>
   <gen:stringAttribute name="roof shape"><gen:value>mansard</gen:value></gen:stringAttribute>
   <bldg:yearOfConstruction>1965</bldg:yearOfConstruction>
   <bldg:measuredHeight uom="m">6.9</bldg:measuredHeight>
   <bldg:lod2Solid>
    <gml:Solid>
     <gml:exterior>
      <gml:CompositeSurface>
       <gml:surfaceMember xlink:href="#B40_ground1"/>
       <gml:surfaceMember xlink:href="#B40_wall1"/>
       <gml:surfaceMember xlink:href="#B40_wall2"/>
       <gml:surfaceMember xlink:href="#B40_wall3"/>
       <gml:surfaceMember xlink:href="#B40_wall4"/>
       <gml:surfaceMember xlink:href="#B40_roof1"/>
       <gml:surfaceMember xlink:href="#B40_roof2"/>
       <gml:surfaceMember xlink:href="#B40_roof3"/>
       <gml:surfaceMember xlink:href="#B40_roof4"/>
      </gml:CompositeSurface>
     </gml:exterior>
    </gml:Solid>
   </bldg:lod2Solid>
   <bldg:boundedBy>
    <bldg:GroundSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B40_ground1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512386.017 5634831.255 84.000 512395.623 5634833.650 84.000 512397.462 5634826.276 84.000 512387.856 5634823.881 84.000 512386.017 5634831.255 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:GroundSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B40_wall1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512387.856 5634823.881 84.000 512397.462 5634826.276 84.000 512397.462 5634826.276 87.400 512387.856 5634823.881 87.400 512387.856 5634823.881 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B40_wall2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512386.017 5634831.255 84.000 512387.856 5634823.881 84.000 512387.856 5634823.881 87.400 512387.565 5634825.045 89.900 512386.936 5634827.568 90.900 512386.307 5634830.091 89.900 512386.017 5634831.255 87.400 512386.017 5634831.255 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B40_wall3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512395.623 5634833.650 87.400 512395.913 5634832.486 89.900 512396.542 5634829.963 90.900 512397.171 5634827.440 89.900 512397.462 5634826.276 87.400 512397.462 5634826.276 84.000 512395.623 5634833.650 84.000 512395.623 5634833.650 87.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B40_wall4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512386.017 5634831.255 87.400 512395.623 5634833.650 87.400 512395.623 5634833.650 84.000 512386.017 5634831.255 84.000 512386.017 5634831.255 87.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B40_roof1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512387.856 5634823.881 87.400 512397.462 5634826.276 87.400 512397.171 5634827.440 89.900 512387.565 5634825.045 89.900 512387.856 5634823.881 87.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B40_roof2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512387.565 5634825.045 89.900 512397.171 5634827.440 89.900 512396.542 5634829.963 90.900 512386.936 5634827.568 90.900 512387.565 5634825.045 89.900</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B40_roof3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512386.936 5634827.568 90.900 512396.542 5634829.963 90.900 512395.913 5634832.486 89.900 512386.307 5634830.091 89.900 512386.936 5634827.568 90.900</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B40_roof4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512386.307 5634830.091 89.900 512395.913 5634832.486 89.900 512395.623 5634833.650 87.400 512386.017 5634831.255 87.400 512386.307 5634830.091 89.900</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
  </bldg:Building>
 </cityObjectMember>
 <cityObjectMember>
  <bldg:Building gml:id="B41">
   <gml:name>Orchard Road 2</gml:name>
   <gen:stringAttribute name="roof shape"><gen:value>gabled</gen:value></gen:stringAttribute>
   <bldg:yearOfConstruction>2006</bldg:yearOfConstruction>
   <bldg:measuredHeight uom="m">6.6</bldg:measuredHeight>
   <bldg:lod2Solid>
    <gml:Solid>
     <gml:exterior>
      <gml:CompositeSurface>
       <gml:surfaceMember xlink:href="#B41_ground1"/>
       <gml:surfaceMember xlink:href="#B41_wall1"/>
       <gml:surfaceMember xlink:href="#B41_wall2"/>
       <gml:surfaceMember xlink:href="#B41_wall3"/>
       <gml:surfaceMember xlink:href="#B41_wall4"/>
       <gml:surfaceMember xlink:href="#B41_roof1"/>
       <gml:surfaceMember xlink:href="#B41_roof2"/>
      </gml:CompositeSurface>
     </gml:exterior>
    </gml:Solid>
   </bldg:lod2Solid>
   <bldg:boundedBy>
    <bldg:GroundSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B41_ground1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512259.894 5634824.132 84.000 512269.694 5634826.575 84.000 512271.871 5634817.842 84.000 512262.071 5634815.399 84.000 512259.894 5634824.132 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:GroundSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B41_wall1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512262.071 5634815.399 84.000 512271.871 5634817.842 84.000 512271.871 5634817.842 87.400 512262.071 5634815.399 87.400 512262.071 5634815.399 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B41_wall2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512259.894 5634824.132 84.000 512262.071 5634815.399 84.000 512262.071 5634815.399 87.400 512260.983 5634819.765 90.600 512259.894 5634824.132 87.400 512259.894 5634824.132 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B41_wall3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512269.694 5634826.575 87.400 512270.783 5634822.209 90.600 512271.871 5634817.842 87.400 512271.871 5634817.842 84.000 512269.694 5634826.575 84.000 512269.694 5634826.575 87.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B41_wall4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512259.894 5634824.132 87.400 512269.694 5634826.575 87.400 512269.694 5634826.575 84.000 512259.894 5634824.132 84.000 512259.894 5634824.132 87.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B41_roof1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512262.071 5634815.399 87.400 512271.871 5634817.842 87.400 512270.783 5634822.209 90.600 512260.983 5634819.765 90.600 512262.071 5634815.399 87.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B41_roof2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512260.983 5634819.765 90.600 512270.783 5634822.209 90.600 512269.694 5634826.575 87.400 512259.894 5634824.132 87.400 512260.983 5634819.765 90.600</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
  </bldg:Building>
 </cityObjectMember>
 <cityObjectMember>
  <bldg:Building gml:id="B42">
   <gml:name>Orchard Road 4</gml:name>
   <gen:stringAttribute name="roof shape"><gen:value>hipped</gen:value></gen:stringAttribute>
   <bldg:yearOfConstruction>1992</bldg:yearOfConstruction>
   <bldg:measuredHeight uom="m">10.4</bldg:measuredHeight>
   <bldg:lod2Solid>
    <gml:Solid>
     <gml:exterior>
      <gml:CompositeSurface>
       <gml:surfaceMember xlink:href="#B42_ground1"/>
       <gml:surfaceMember xlink:href="#B42_wall1"/>
       <gml:surfaceMember xlink:href="#B42_wall2"/>
       <gml:surfaceMember xlink:href="#B42_wall3"/>
       <gml:surfaceMember xlink:href="#B42_wall4"/>
       <gml:surfaceMember xlink:href="#B42_roof1"/>
       <gml:surfaceMember xlink:href="#B42_roof2"/>
       <gml:surfaceMember xlink:href="#B42_roof3"/>
       <gml:surfaceMember xlink:href="#B42_roof4"/>
      </gml:CompositeSurface>
     </gml:exterior>
    </gml:Solid>
   </bldg:lod2Solid>
   <bldg:boundedBy>
    <bldg:GroundSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B42_ground1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512274.933 5634827.469 84.000 512285.898 5634830.203 84.000 512287.833 5634822.440 84.000 512276.869 5634819.707 84.000 512274.933 5634827.469 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:GroundSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B42_wall1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512276.869 5634819.707 84.000 512287.833 5634822.440 84.000 512287.833 5634822.440 90.400 512276.869 5634819.707 90.400 512276.869 5634819.707 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B42_wall2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512287.833 5634822.440 84.000 512285.898 5634830.203 84.000 512285.898 5634830.203 90.400 512287.833 5634822.440 90.400 512287.833 5634822.440 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B42_wall3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512285.898 5634830.203 84.000 512274.933 5634827.469 84.000 512274.933 5634827.469 90.400 512285.898 5634830.203 90.400 512285.898 5634830.203 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B42_wall4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512274.933 5634827.469 84.000 512276.869 5634819.707 84.000 512276.869 5634819.707 90.400 512274.933 5634827.469 90.400 512274.933 5634827.469 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B42_roof1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512276.869 5634819.707 90.400 512287.833 5634822.440 90.400 512282.984 5634825.354 94.400 512279.782 5634824.556 94.400 512276.869 5634819.707 90.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B42_roof2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512287.833 5634822.440 90.400 512285.898 5634830.203 90.400 512282.984 5634825.354 94.400 512287.833 5634822.440 90.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B42_roof3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512285.898 5634830.203 90.400 512274.933 5634827.469 90.400 512279.782 5634824.556 94.400 512282.984 5634825.354 94.400 512285.898 5634830.203 90.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B42_roof4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512274.933 5634827.469 90.400 512276.869 5634819.707 90.400 512279.782 5634824.556 94.400 512274.933 5634827.469 90.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
  </bldg:Building>
 </cityObjectMember>
 <cityObjectMember>
  <bldg:Building gml:id="B43">
   <gml:name>Orchard Road 6</gml:name>
   <gen:stringAttribute name="roof shape"><gen:value>flat</gen:value></gen:stringAttribute>
   <bldg:yearOfConstruction>1940</bldg:yearOfConstruction>
   <bldg:measuredHeight uom="m">7.4</bldg:measuredHeight>
   <bldg:lod2Solid>
    <gml:Solid>
     <gml:exterior>
      <gml:CompositeSurface>
       <gml:surfaceMember xlink:href="#B43_ground1"/>
       <gml:surfaceMember xlink:href="#B43_wall1"/>
       <gml:surfaceMember xlink:href="#B43_wall2"/>
       <gml:surfaceMember xlink:href="#B43_wall3"/>
       <gml:surfaceMember xlink:href="#B43_wall4"/>
       <gml:surfaceMember xlink:href="#B43_wall5"/>
       <gml:surfaceMember xlink:href="#B43_wall6"/>
       <gml:surfaceMember xlink:href="#B43_wall7"/>
      </gml:CompositeSurface>
     </gml:exterior>
    </gml:Solid>
   </bldg:lod2Solid>
   <bldg:boundedBy>
    <bldg:GroundSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B43_ground1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512289.320 5634834.045 84.000 512295.239 5634835.520 84.000 512296.521 5634830.378 84.000 512302.440 5634831.854 84.000 512303.722 5634826.711 84.000 512291.884 5634823.760 84.000 512289.320 5634834.045 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:GroundSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B43_wall1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512291.884 5634823.760 84.000 512303.722 5634826.711 84.000 512303.722 5634826.711 91.400 512291.884 5634823.760 91.400 512291.884 5634823.760 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B43_wall2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512303.722 5634826.711 84.000 512302.440 5634831.854 84.000 512302.440 5634831.854 91.400 512303.722 5634826.711 91.400 512303.722 5634826.711 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B43_wall3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512302.440 5634831.854 84.000 512296.521 5634830.378 84.000 512296.521 5634830.378 91.400 512302.440 5634831.854 91.400 512302.440 5634831.854 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B43_wall4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512296.521 5634830.378 84.000 512295.239 5634835.520 84.000 512295.239 5634835.520 91.400 512296.521 5634830.378 91.400 512296.521 5634830.378 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B43_wall5">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512295.239 5634835.520 84.000 512289.320 5634834.045 84.000 512289.320 5634834.045 91.400 512295.239 5634835.520 91.400 512295.239 5634835.520 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B43_wall6">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512289.320 5634834.045 84.000 512291.884 5634823.760 84.000 512291.884 5634823.760 91.400 512289.320 5634834.045 91.400 512289.320 5634834.045 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B43_wall7">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512291.884 5634823.760 91.400 512303.722 5634826.711 91.400 512302.440 5634831.854 91.400 512296.521 5634830.378 91.400 512295.239 5634835.520 91.400 512289.320 5634834.045 91.400 512291.884 5634823.760 91.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
  </bldg:Building>
 </cityObjectMember>
 <cityObjectMember>
  <bldg:Building gml:id="B44">
   <gml:name>Orchard Road 8</gml:name>
   <gen:stringAttribute name="roof shape"><gen:value>gabled</gen:value></gen:stringAttribute>
   <bldg:yearOfConstruction>1962</bldg:yearOfConstruction>
   <bldg:measuredHeight uom="m">9.5</bldg:measuredHeight>
   <bldg:lod2Solid>
    <gml:Solid>
     <gml:exterior>
      <gml:CompositeSurface>
       <gml:surfaceMember xlink:href="#B44_ground1"/>
       <gml:surfaceMember xlink:href="#B44_wall1"/>
       <gml:surfaceMember xlink:href="#B44_wall2"/>
       <gml:surfaceMember xlink:href="#B44_wall3"/>
       <gml:surfaceMember xlink:href="#B44_wall4"/>
       <gml:surfaceMember xlink:href="#B44_roof1"/>
       <gml:surfaceMember xlink:href="#B44_roof2"/>
      </gml:CompositeSurface>
     </gml:exterior>
    </gml:Solid>
   </bldg:lod2Solid>
   <bldg:boundedBy>
    <bldg:GroundSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B44_ground1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512306.007 5634835.732 84.000 512316.681 5634838.393 84.000 512318.858 5634829.660 84.000 512308.185 5634826.999 84.000 512306.007 5634835.732 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:GroundSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B44_wall1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512308.185 5634826.999 84.000 512318.858 5634829.660 84.000 512318.858 5634829.660 89.800 512308.185 5634826.999 89.800 512308.185 5634826.999 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B44_wall2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512306.007 5634835.732 84.000 512308.185 5634826.999 84.000 512308.185 5634826.999 89.800 512307.096 5634831.366 93.500 512306.007 5634835.732 89.800 512306.007 5634835.732 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B44_wall3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512316.681 5634838.393 89.800 512317.769 5634834.027 93.500 512318.858 5634829.660 89.800 512318.858 5634829.660 84.000 512316.681 5634838.393 84.000 512316.681 5634838.393 89.800</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B44_wall4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512306.007 5634835.732 89.800 512316.681 5634838.393 89.800 512316.681 5634838.393 84.000 512306.007 5634835.732 84.000 512306.007 5634835.732 89.800</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B44_roof1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512308.185 5634826.999 89.800 512318.858 5634829.660 89.800 512317.769 5634834.027 93.500 512307.096 5634831.366 93.500 512308.185 5634826.999 89.800</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B44_roof2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512307.096 5634831.366 93.500 512317.769 5634834.027 93.500 512316.681 5634838.393 89.800 512306.007 5634835.732 89.800 512307.096 5634831.366 93.500</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
  </bldg:Building>
 </cityObjectMember>
 <cityObjectMember>
  <bldg:Building gml:id="B45">
   <gml:name>Orchard Road 10</gml:name>
   <gen:stringAttribute name="roof shape"><gen:value>gabled</gen:value></gen:stringAttribute>
   <bldg:yearOfConstruction>1955</bldg:yearOfConstruction>
   <bldg:measuredHeight uom="m">6.7</bldg:measuredHeight>
   <bldg:lod2Solid>
    <gml:Solid>
     <gml:exterior>
      <gml:CompositeSurface>
       <gml:surfaceMember xlink:href="#B45_ground1"/>
       <gml:surfaceMember xlink:href="#B45_wall1"/>
       <gml:surfaceMember xlink:href="#B45_wall2"/>
       <gml:surfaceMember xlink:href="#B45_wall3"/>
       <gml:surfaceMember xlink:href="#B45_wall4"/>
       <gml:surfaceMember xlink:href="#B45_roof1"/>
       <gml:surfaceMember xlink:href="#B45_roof2"/>
      </gml:CompositeSurface>
     </gml:exterior>
    </gml:Solid>
   </bldg:lod2Solid>
   <bldg:boundedBy>
    <bldg:GroundSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B45_ground1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512333.248 5634841.390 84.000 512344.309 5634844.148 84.000 512346.196 5634836.580 84.000 512335.135 5634833.822 84.000 512333.248 5634841.390 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:GroundSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B45_wall1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512335.135 5634833.822 84.000 512346.196 5634836.580 84.000 512346.196 5634836.580 87.400 512335.135 5634833.822 87.400 512335.135 5634833.822 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B45_wall2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512333.248 5634841.390 84.000 512335.135 5634833.822 84.000 512335.135 5634833.822 87.400 512334.191 5634837.606 90.700 512333.248 5634841.390 87.400 512333.248 5634841.390 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B45_wall3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512344.309 5634844.148 87.400 512345.253 5634840.364 90.700 512346.196 5634836.580 87.400 512346.196 5634836.580 84.000 512344.309 5634844.148 84.000 512344.309 5634844.148 87.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B45_wall4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512333.248 5634841.390 87.400 512344.309 5634844.148 87.400 512344.309 5634844.148 84.000 512333.248 5634841.390 84.000 512333.248 5634841.390 87.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B45_roof1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512335.135 5634833.822 87.400 512346.196 5634836.580 87.400 512345.253 5634840.364 90.700 512334.191 5634837.606 90.700 512335.135 5634833.822 87.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B45_roof2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512334.191 5634837.606 90.700 512345.253 5634840.364 90.700 512344.309 5634844.148 87.400 512333.248 5634841.390 87.400 512334.191 5634837.606 90.700</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
  </bldg:Building>
 </cityObjectMember>
 <cityObjectMember>
  <bldg:Building gml:id="B46">
   <gml:name>Orchard Road 12</gml:name>
   <gen:stringAttribute name="roof shape"><gen:value>gabled</gen:value></gen:stringAttribute>
   <bldg:yearOfConstruction>1908</bldg:yearOfConstruction>
   <bldg:measuredHeight uom="m">9.0</bldg:measuredHeight>
   <bldg:lod2Solid>
    <gml:Solid>
     <gml:exterior>
      <gml:CompositeSurface>
       <gml:surfaceMember xlink:href="#B46_ground1"/>
       <gml:surfaceMember xlink:href="#B46_wall1"/>
       <gml:surfaceMember xlink:href="#B46_wall2"/>
       <gml:surfaceMember xlink:href="#B46_wall3"/>
       <gml:surfaceMember xlink:href="#B46_wall4"/>
       <gml:surfaceMember xlink:href="#B46_roof1"/>
       <gml:surfaceMember xlink:href="#B46_roof2"/>
      </gml:CompositeSurface>
     </gml:exterior>
    </gml:Solid>
   </bldg:lod2Solid>
   <bldg:boundedBy>
    <bldg:GroundSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B46_ground1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512348.239 5634845.952 84.000 512359.980 5634848.880 84.000 512361.819 5634841.505 84.000 512350.078 5634838.578 84.000 512348.239 5634845.952 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:GroundSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B46_wall1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512350.078 5634838.578 84.000 512361.819 5634841.505 84.000 512361.819 5634841.505 89.800 512350.078 5634838.578 89.800 512350.078 5634838.578 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B46_wall2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512348.239 5634845.952 84.000 512350.078 5634838.578 84.000 512350.078 5634838.578 89.800 512349.159 5634842.265 93.000 512348.239 5634845.952 89.800 512348.239 5634845.952 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B46_wall4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512348.239 5634845.952 89.800 512359.980 5634848.880 89.800 512359.980 5634848.880 84.000 512348.239 5634845.952 84.000 512348.239 5634845.952 89.800</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B46_roof1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512350.078 5634838.578 89.800 512361.819 5634841.505 89.800 512360.899 5634845.192 93.000 512349.159 5634842.265 93.000 512350.078 5634838.578 89.800</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B46_roof2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512349.159 5634842.265 93.000 512360.899 5634845.192 93.000 512359.980 5634848.880 89.800 512348.239 5634845.952 89.800 512349.159 5634842.265 93.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
  </bldg:Building>
 </cityObjectMember>
 <cityObjectMember>
  <bldg:Building gml:id="B47">
   <gml:name>Orchard Road 14</gml:name>
   <gen:stringAttribute name="roof shape"><gen:value>gabled</gen:value></gen:stringAttribute>
   <bldg:yearOfConstruction>1966</bldg:yearOfConstruction>
   <bldg:measuredHeight uom="m">6.8</bldg:measuredHeight>
   <bldg:lod2Solid>
    <gml:Solid>
     <gml:exterior>
      <gml:CompositeSurface>
       <gml:surfaceMember xlink:href="#B47_ground1"/>
       <gml:surfaceMember xlink:href="#B47_wall1"/>
       <gml:surfaceMember xlink:href="#B47_wall2"/>
       <gml:surfaceMember xlink:href="#B47_wall3"/>
       <gml:surfaceMember xlink:href="#B47_wall4"/>
       <gml:surfaceMember xlink:href="#B47_roof1"/>
       <gml:surfaceMember xlink:href="#B47_roof2"/>
      </gml:CompositeSurface>
     </gml:exterior>
    </gml:Solid>
   </bldg:lod2Solid>
   <bldg:boundedBy>
    <bldg:GroundSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B47_ground1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512364.904 5634850.417 84.000 512374.219 5634852.739 84.000 512376.397 5634844.006 84.000 512367.082 5634841.684 84.000 512364.904 5634850.417 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:GroundSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B47_wall1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512367.082 5634841.684 84.000 512376.397 5634844.006 84.000 512376.397 5634844.006 87.400 512367.082 5634841.684 87.400 512367.082 5634841.684 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B47_wall2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512364.904 5634850.417 84.000 512367.082 5634841.684 84.000 512367.082 5634841.684 87.400 512365.993 5634846.050 90.800 512364.904 5634850.417 87.400 512364.904 5634850.417 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B47_wall3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512374.219 5634852.739 87.400 512375.308 5634848.373 90.800 512376.397 5634844.006 87.400 512376.397 5634844.006 84.000 512374.219 5634852.739 84.000 512374.219 5634852.739 87.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B47_wall4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512364.904 5634850.417 87.400 512374.219 5634852.739 87.400 512374.219 5634852.739 84.000 512364.904 5634850.417 84.000 512364.904 5634850.417 87.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B47_roof1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512367.082 5634841.684 87.400 512376.397 5634844.006 87.400 512375.308 5634848.373 90.800 512365.993 5634846.050 90.800 512367.082 5634841.684 87.400</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B47_roof2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512365.993 5634846.050 90.800 512375.308 5634848.373 90.800 512374.219 5634852.739 87.400 512364.904 5634850.417 87.400 512365.993 5634846.050 90.800</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
  </bldg:Building>
 </cityObjectMember>
 <cityObjectMember>
  <bldg:Building gml:id="B48">
   <gml:name>Orchard Road 16</gml:name>
   <gen:stringAttribute name="roof shape"><gen:value>hipped</gen:value></gen:stringAttribute>
   <bldg:yearOfConstruction>1952</bldg:yearOfConstruction>
   <bldg:measuredHeight uom="m">9.6</bldg:measuredHeight>
   <bldg:lod2Solid>
    <gml:Solid>
     <gml:exterior>
      <gml:CompositeSurface>
       <gml:surfaceMember xlink:href="#B48_ground1"/>
       <gml:surfaceMember xlink:href="#B48_wall1"/>
       <gml:surfaceMember xlink:href="#B48_wall2"/>
       <gml:surfaceMember xlink:href="#B48_wall3"/>
       <gml:surfaceMember xlink:href="#B48_wall4"/>
       <gml:surfaceMember xlink:href="#B48_roof1"/>
       <gml:surfaceMember xlink:href="#B48_roof2"/>
       <gml:surfaceMember xlink:href="#B48_roof3"/>
       <gml:surfaceMember xlink:href="#B48_roof4"/>
      </gml:CompositeSurface>
     </gml:exterior>
    </gml:Solid>
   </bldg:lod2Solid>
   <bldg:boundedBy>
    <bldg:GroundSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B48_ground1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512379.726 5634854.215 84.000 512390.399 5634856.876 84.000 512392.528 5634848.338 84.000 512381.855 5634845.676 84.000 512379.726 5634854.215 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:GroundSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B48_wall1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512381.855 5634845.676 84.000 512392.528 5634848.338 84.000 512392.528 5634848.338 89.800 512381.855 5634845.676 89.800 512381.855 5634845.676 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B48_wall2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512392.528 5634848.338 84.000 512390.399 5634856.876 84.000 512390.399 5634856.876 89.800 512392.528 5634848.338 89.800 512392.528 5634848.338 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B48_wall3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512390.399 5634856.876 84.000 512379.726 5634854.215 84.000 512379.726 5634854.215 89.800 512390.399 5634856.876 89.800 512390.399 5634856.876 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B48_wall4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512379.726 5634854.215 84.000 512381.855 5634845.676 84.000 512381.855 5634845.676 89.800 512379.726 5634854.215 89.800 512379.726 5634854.215 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B48_roof1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512381.855 5634845.676 89.800 512392.528 5634848.338 89.800 512387.194 5634851.542 93.600 512385.060 5634851.010 93.600 512381.855 5634845.676 89.800</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B48_roof2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512392.528 5634848.338 89.800 512390.399 5634856.876 89.800 512387.194 5634851.542 93.600 512392.528 5634848.338 89.800</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B48_roof3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512390.399 5634856.876 89.800 512379.726 5634854.215 89.800 512385.060 5634851.010 93.600 512387.194 5634851.542 93.600 512390.399 5634856.876 89.800</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="B48_roof4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512379.726 5634854.215 89.800 512381.855 5634845.676 89.800 512385.060 5634851.010 93.600 512379.726 5634854.215 89.800</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
  </bldg:Building>
 </cityObjectMember>
 <cityObjectMember>
  <bldg:Building gml:id="Church">
   <gml:name>St Mary's Church</gml:name>
   <gen:stringAttribute name="roof shape"><gen:value>gabled</gen:value></gen:stringAttribute>
   <bldg:yearOfConstruction>1782</bldg:yearOfConstruction>
   <bldg:measuredHeight uom="m">29.0</bldg:measuredHeight>
   <bldg:consistsOfBuildingPart>
    <bldg:BuildingPart gml:id="Church_part1">
     <bldg:lod2Solid>
      <gml:Solid>
       <gml:exterior>
        <gml:CompositeSurface>
         <gml:surfaceMember xlink:href="#Church_part1_ground1"/>
         <gml:surfaceMember xlink:href="#Church_part1_wall1"/>
         <gml:surfaceMember xlink:href="#Church_part1_wall2"/>
         <gml:surfaceMember xlink:href="#Church_part1_wall3"/>
         <gml:surfaceMember xlink:href="#Church_part1_wall4"/>
         <gml:surfaceMember xlink:href="#Church_part1_roof1"/>
         <gml:surfaceMember xlink:href="#Church_part1_roof2"/>
        </gml:CompositeSurface>
       </gml:exterior>
      </gml:Solid>
     </bldg:lod2Solid>
     <bldg:boundedBy>
      <bldg:GroundSurface>
       <bldg:lod2MultiSurface>
        <gml:MultiSurface>
         <gml:surfaceMember>
          <gml:Polygon gml:id="Church_part1_ground1">
           <gml:exterior>
            <gml:LinearRing>
             <gml:posList srsDimension="3">512302.292 5634790.695 84.000 512321.698 5634795.534 84.000 512324.360 5634784.861 84.000 512304.954 5634780.022 84.000 512302.292 5634790.695 84.000</gml:posList>
            </gml:LinearRing>
           </gml:exterior>
          </gml:Polygon>
         </gml:surfaceMember>
        </gml:MultiSurface>
       </bldg:lod2MultiSurface>
      </bldg:GroundSurface>
     </bldg:boundedBy>
     <bldg:boundedBy>
      <bldg:WallSurface>
       <bldg:lod2MultiSurface>
        <gml:MultiSurface>
         <gml:surfaceMember>
          <gml:Polygon gml:id="Church_part1_wall1">
           <gml:exterior>
            <gml:LinearRing>
             <gml:posList srsDimension="3">512304.954 5634780.022 84.000 512324.360 5634784.861 84.000 512324.360 5634784.861 92.000 512304.954 5634780.022 92.000 512304.954 5634780.022 84.000</gml:posList>
            </gml:LinearRing>
           </gml:exterior>
          </gml:Polygon>
         </gml:surfaceMember>
        </gml:MultiSurface>
       </bldg:lod2MultiSurface>
      </bldg:WallSurface>
     </bldg:boundedBy>
     <bldg:boundedBy>
      <bldg:WallSurface>
       <bldg:lod2MultiSurface>
        <gml:MultiSurface>
         <gml:surfaceMember>
          <gml:Polygon gml:id="Church_part1_wall2">
           <gml:exterior>
            <gml:LinearRing>
             <gml:posList srsDimension="3">512302.292 5634790.695 84.000 512304.954 5634780.022 84.000 512304.954 5634780.022 92.000 512303.623 5634785.359 98.500 512302.292 5634790.695 92.000 512302.292 5634790.695 84.000</gml:posList>
            </gml:LinearRing>
           </gml:exterior>
          </gml:Polygon>
         </gml:surfaceMember>
        </gml:MultiSurface>
       </bldg:lod2MultiSurface>
      </bldg:WallSurface>
     </bldg:boundedBy>
     <bldg:boundedBy>
      <bldg:WallSurface>
       <bldg:lod2MultiSurface>
        <gml:MultiSurface>
         <gml:surfaceMember>
          <gml:Polygon gml:id="Church_part1_wall3">
           <gml:exterior>
            <gml:LinearRing>
             <gml:posList srsDimension="3">512321.698 5634795.534 92.000 512323.029 5634790.197 98.500 512324.360 5634784.861 92.000 512324.360 5634784.861 84.000 512321.698 5634795.534 84.000 512321.698 5634795.534 92.000</gml:posList>
            </gml:LinearRing>
           </gml:exterior>
          </gml:Polygon>
         </gml:surfaceMember>
        </gml:MultiSurface>
       </bldg:lod2MultiSurface>
      </bldg:WallSurface>
     </bldg:boundedBy>
     <bldg:boundedBy>
      <bldg:WallSurface>
       <bldg:lod2MultiSurface>
        <gml:MultiSurface>
         <gml:surfaceMember>
          <gml:Polygon gml:id="Church_part1_wall4">
           <gml:exterior>
            <gml:LinearRing>
             <gml:posList srsDimension="3">512302.292 5634790.695 92.000 512321.698 5634795.534 92.000 512321.698 5634795.534 84.000 512302.292 5634790.695 84.000 512302.292 5634790.695 92.000</gml:posList>
            </gml:LinearRing>
           </gml:exterior>
          </gml:Polygon>
         </gml:surfaceMember>
        </gml:MultiSurface>
       </bldg:lod2MultiSurface>
      </bldg:WallSurface>
     </bldg:boundedBy>
     <bldg:boundedBy>
      <bldg:RoofSurface>
       <bldg:lod2MultiSurface>
        <gml:MultiSurface>
         <gml:surfaceMember>
          <gml:Polygon gml:id="Church_part1_roof1">
           <gml:exterior>
            <gml:LinearRing>
             <gml:posList srsDimension="3">512304.954 5634780.022 92.000 512324.360 5634784.861 92.000 512323.029 5634790.197 98.500 512303.623 5634785.359 98.500 512304.954 5634780.022 92.000</gml:posList>
            </gml:LinearRing>
           </gml:exterior>
          </gml:Polygon>
         </gml:surfaceMember>
        </gml:MultiSurface>
       </bldg:lod2MultiSurface>
      </bldg:RoofSurface>
     </bldg:boundedBy>
     <bldg:boundedBy>
      <bldg:RoofSurface>
       <bldg:lod2MultiSurface>
        <gml:MultiSurface>
         <gml:surfaceMember>
          <gml:Polygon gml:id="Church_part1_roof2">
           <gml:exterior>
            <gml:LinearRing>
             <gml:posList srsDimension="3">512303.623 5634785.359 98.500 512323.029 5634790.197 98.500 512321.698 5634795.534 92.000 512302.292 5634790.695 92.000 512303.623 5634785.359 98.500</gml:posList>
            </gml:LinearRing>
           </gml:exterior>
          </gml:Polygon>
         </gml:surfaceMember>
        </gml:MultiSurface>
       </bldg:lod2MultiSurface>
      </bldg:RoofSurface>
     </bldg:boundedBy>
    </bldg:BuildingPart>
   </bldg:consistsOfBuildingPart>
   <bldg:consistsOfBuildingPart>
    <bldg:BuildingPart gml:id="Church_part2">
     <bldg:lod2Solid>
      <gml:Solid>
       <gml:exterior>
        <gml:CompositeSurface>
         <gml:surfaceMember xlink:href="#Church_part2_ground1"/>
         <gml:surfaceMember xlink:href="#Church_part2_wall1"/>
         <gml:surfaceMember xlink:href="#Church_part2_wall2"/>
         <gml:surfaceMember xlink:href="#Church_part2_wall3"/>
         <gml:surfaceMember xlink:href="#Church_part2_wall4"/>
         <gml:surfaceMember xlink:href="#Church_part2_roof1"/>
         <gml:surfaceMember xlink:href="#Church_part2_roof2"/>
         <gml:surfaceMember xlink:href="#Church_part2_roof3"/>
         <gml:surfaceMember xlink:href="#Church_part2_roof4"/>
        </gml:CompositeSurface>
       </gml:exterior>
      </gml:Solid>
     </bldg:lod2Solid>
     <bldg:boundedBy>
      <bldg:GroundSurface>
       <bldg:lod2MultiSurface>
        <gml:MultiSurface>
         <gml:surfaceMember>
          <gml:Polygon gml:id="Church_part2_ground1">
           <gml:exterior>
            <gml:LinearRing>
             <gml:posList srsDimension="3">512322.303 5634793.108 84.000 512328.125 5634794.560 84.000 512329.576 5634788.738 84.000 512323.755 5634787.286 84.000 512322.303 5634793.108 84.000</gml:posList>
            </gml:LinearRing>
           </gml:exterior>
          </gml:Polygon>
         </gml:surfaceMember>
        </gml:MultiSurface>
       </bldg:lod2MultiSurface>
      </bldg:GroundSurface>
     </bldg:boundedBy>
     <bldg:boundedBy>
      <bldg:WallSurface>
       <bldg:lod2MultiSurface>
        <gml:MultiSurface>
         <gml:surfaceMember>
          <gml:Polygon gml:id="Church_part2_wall1">
           <gml:exterior>
            <gml:LinearRing>
             <gml:posList srsDimension="3">512323.755 5634787.286 84.000 512329.576 5634788.738 84.000 512329.576 5634788.738 103.000 512323.755 5634787.286 103.000 512323.755 5634787.286 84.000</gml:posList>
            </gml:LinearRing>
           </gml:exterior>
          </gml:Polygon>
         </gml:surfaceMember>
        </gml:MultiSurface>
       </bldg:lod2MultiSurface>
      </bldg:WallSurface>
     </bldg:boundedBy>
     <bldg:boundedBy>
      <bldg:WallSurface>
       <bldg:lod2MultiSurface>
        <gml:MultiSurface>
         <gml:surfaceMember>
          <gml:Polygon gml:id="Church_part2_wall2">
           <gml:exterior>
            <gml:LinearRing>
             <gml:posList srsDimension="3">512329.576 5634788.738 84.000 512328.125 5634794.560 84.000 512328.125 5634794.560 103.000 512329.576 5634788.738 103.000 512329.576 5634788.738 84.000</gml:posList>
            </gml:LinearRing>
           </gml:exterior>
          </gml:Polygon>
         </gml:surfaceMember>
        </gml:MultiSurface>
       </bldg:lod2MultiSurface>
      </bldg:WallSurface>
     </bldg:boundedBy>
     <bldg:boundedBy>
      <bldg:WallSurface>
       <bldg:lod2MultiSurface>
        <gml:MultiSurface>
         <gml:surfaceMember>
          <gml:Polygon gml:id="Church_part2_wall3">
           <gml:exterior>
            <gml:LinearRing>
             <gml:posList srsDimension="3">512328.125 5634794.560 84.000 512322.303 5634793.108 84.000 512322.303 5634793.108 103.000 512328.125 5634794.560 103.000 512328.125 5634794.560 84.000</gml:posList>
            </gml:LinearRing>
           </gml:exterior>
          </gml:Polygon>
         </gml:surfaceMember>
        </gml:MultiSurface>
       </bldg:lod2MultiSurface>
      </bldg:WallSurface>
     </bldg:boundedBy>
     <bldg:boundedBy>
      <bldg:WallSurface>
       <bldg:lod2MultiSurface>
        <gml:MultiSurface>
         <gml:surfaceMember>
          <gml:Polygon gml:id="Church_part2_wall4">
           <gml:exterior>
            <gml:LinearRing>
             <gml:posList srsDimension="3">512322.303 5634793.108 84.000 512323.755 5634787.286 84.000 512323.755 5634787.286 103.000 512322.303 5634793.108 103.000 512322.303 5634793.108 84.000</gml:posList>
            </gml:LinearRing>
           </gml:exterior>
          </gml:Polygon>
         </gml:surfaceMember>
        </gml:MultiSurface>
       </bldg:lod2MultiSurface>
      </bldg:WallSurface>
     </bldg:boundedBy>
     <bldg:boundedBy>
      <bldg:RoofSurface>
       <bldg:lod2MultiSurface>
        <gml:MultiSurface>
         <gml:surfaceMember>
          <gml:Polygon gml:id="Church_part2_roof1">
           <gml:exterior>
            <gml:LinearRing>
             <gml:posList srsDimension="3">512323.755 5634787.286 103.000 512329.576 5634788.738 103.000 512325.940 5634790.923 113.000 512323.755 5634787.286 103.000</gml:posList>
            </gml:LinearRing>
           </gml:exterior>
          </gml:Polygon>
         </gml:surfaceMember>
        </gml:MultiSurface>
       </bldg:lod2MultiSurface>
      </bldg:RoofSurface>
     </bldg:boundedBy>
     <bldg:boundedBy>
      <bldg:RoofSurface>
       <bldg:lod2MultiSurface>
        <gml:MultiSurface>
         <gml:surfaceMember>
          <gml:Polygon gml:id="Church_part2_roof2">
           <gml:exterior>
            <gml:LinearRing>
             <gml:posList srsDimension="3">512329.576 5634788.738 103.000 512328.125 5634794.560 103.000 512325.940 5634790.923 113.000 512329.576 5634788.738 103.000</gml:posList>
            </gml:LinearRing>
           </gml:exterior>
          </gml:Polygon>
         </gml:surfaceMember>
        </gml:MultiSurface>
       </bldg:lod2MultiSurface>
      </bldg:RoofSurface>
     </bldg:boundedBy>
     <bldg:boundedBy>
      <bldg:RoofSurface>
       <bldg:lod2MultiSurface>
        <gml:MultiSurface>
         <gml:surfaceMember>
          <gml:Polygon gml:id="Church_part2_roof3">
           <gml:exterior>
            <gml:LinearRing>
             <gml:posList srsDimension="3">512328.125 5634794.560 103.000 512322.303 5634793.108 103.000 512325.940 5634790.923 113.000 512328.125 5634794.560 103.000</gml:posList>
            </gml:LinearRing>
           </gml:exterior>
          </gml:Polygon>
         </gml:surfaceMember>
        </gml:MultiSurface>
       </bldg:lod2MultiSurface>
      </bldg:RoofSurface>
     </bldg:boundedBy>
     <bldg:boundedBy>
      <bldg:RoofSurface>
       <bldg:lod2MultiSurface>
        <gml:MultiSurface>
         <gml:surfaceMember>
          <gml:Polygon gml:id="Church_part2_roof4">
           <gml:exterior>
            <gml:LinearRing>
             <gml:posList srsDimension="3">512322.303 5634793.108 103.000 512323.755 5634787.286 103.000 512325.940 5634790.923 113.000 512322.303 5634793.108 103.000</gml:posList>
            </gml:LinearRing>
           </gml:exterior>
          </gml:Polygon>
         </gml:surfaceMember>
        </gml:MultiSurface>
       </bldg:lod2MultiSurface>
      </bldg:RoofSurface>
     </bldg:boundedBy>
    </bldg:BuildingPart>
   </bldg:consistsOfBuildingPart>
  </bldg:Building>
 </cityObjectMember>
 <cityObjectMember>
  <bldg:Building gml:id="School">
   <gml:name>Market Street School</gml:name>
   <gen:stringAttribute name="roof shape"><gen:value>flat</gen:value></gen:stringAttribute>
   <bldg:yearOfConstruction>1964</bldg:yearOfConstruction>
   <bldg:measuredHeight uom="m">9.5</bldg:measuredHeight>
   <bldg:lod2Solid>
    <gml:Solid>
     <gml:exterior>
      <gml:CompositeSurface>
       <gml:surfaceMember xlink:href="#School_ground1"/>
       <gml:surfaceMember xlink:href="#School_wall1"/>
       <gml:surfaceMember xlink:href="#School_wall2"/>
       <gml:surfaceMember xlink:href="#School_wall3"/>
       <gml:surfaceMember xlink:href="#School_wall4"/>
       <gml:surfaceMember xlink:href="#School_wall5"/>
       <gml:surfaceMember xlink:href="#School_wall6"/>
       <gml:surfaceMember xlink:href="#School_wall7"/>
       <gml:surfaceMember xlink:href="#School_wall8"/>
       <gml:surfaceMember xlink:href="#School_roof1"/>
      </gml:CompositeSurface>
     </gml:exterior>
    </gml:Solid>
   </bldg:lod2Solid>
   <bldg:boundedBy>
    <bldg:GroundSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="School_ground1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512341.714 5634806.193 84.000 512368.883 5634812.967 84.000 512373.237 5634795.501 84.000 512346.069 5634788.727 84.000 512341.714 5634806.193 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
         <gml:interior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512351.045 5634795.637 84.000 512365.600 5634799.265 84.000 512363.906 5634806.057 84.000 512349.352 5634802.429 84.000 512351.045 5634795.637 84.000</gml:posList>
          </gml:LinearRing>
         </gml:interior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:GroundSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="School_wall1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512346.069 5634788.727 84.000 512373.237 5634795.501 84.000 512373.237 5634795.501 93.500 512346.069 5634788.727 93.500 512346.069 5634788.727 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="School_wall2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512373.237 5634795.501 84.000 512368.883 5634812.967 84.000 512368.883 5634812.967 93.500 512373.237 5634795.501 93.500 512373.237 5634795.501 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="School_wall3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512368.883 5634812.967 84.000 512341.714 5634806.193 84.000 512341.714 5634806.193 93.500 512368.883 5634812.967 93.500 512368.883 5634812.967 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="School_wall4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512341.714 5634806.193 84.000 512346.069 5634788.727 84.000 512346.069 5634788.727 93.500 512341.714 5634806.193 93.500 512341.714 5634806.193 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="School_wall5">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512349.352 5634802.429 84.000 512363.906 5634806.057 84.000 512363.906 5634806.057 93.500 512349.352 5634802.429 93.500 512349.352 5634802.429 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="School_wall6">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512363.906 5634806.057 84.000 512365.600 5634799.265 84.000 512365.600 5634799.265 93.500 512363.906 5634806.057 93.500 512363.906 5634806.057 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="School_wall7">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512365.600 5634799.265 84.000 512351.045 5634795.637 84.000 512351.045 5634795.637 93.500 512365.600 5634799.265 93.500 512365.600 5634799.265 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:WallSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="School_wall8">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512351.045 5634795.637 84.000 512349.352 5634802.429 84.000 512349.352 5634802.429 93.500 512351.045 5634795.637 93.500 512351.045 5634795.637 84.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:WallSurface>
   </bldg:boundedBy>
   <bldg:boundedBy>
    <bldg:RoofSurface>
     <bldg:lod2MultiSurface>
      <gml:MultiSurface>
       <gml:surfaceMember>
        <gml:Polygon gml:id="School_roof1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512346.069 5634788.727 93.500 512373.237 5634795.501 93.500 512368.883 5634812.967 93.500 512341.714 5634806.193 93.500 512346.069 5634788.727 93.500</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
         <gml:interior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">512351.045 5634795.637 93.500 512365.600 5634799.265 93.500 512363.906 5634806.057 93.500 512349.352 5634802.429 93.500 512351.045 5634795.637 93.500</gml:posList>
          </gml:LinearRing>
         </gml:interior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </bldg:lod2MultiSurface>
    </bldg:RoofSurface>
   </bldg:boundedBy>
  </bldg:Building>
 </cityObjectMember>
 <cityObjectMember>
  <tran:Road gml:id="MillLane">
   <gml:name>Mill Lane</gml:name>
   <tran:lod2MultiSurface>
    <gml:MultiSurface>
     <gml:surfaceMember>
      <gml:Polygon gml:id="MillLane_1">
       <gml:exterior>
        <gml:LinearRing>
         <gml:posList srsDimension="3">512281.144 5634714.310 84.000 512422.807 5634749.631 84.000 512421.113 5634756.423 84.000 512279.450 5634721.102 84.000 512281.144 5634714.310 84.000</gml:posList>
        </gml:LinearRing>
       </gml:exterior>
      </gml:Polygon>
     </gml:surfaceMember>
    </gml:MultiSurface>
   </tran:lod2MultiSurface>
  </tran:Road>
 </cityObjectMember>
 <cityObjectMember>
  <tran:Road gml:id="MarketStreet">
   <gml:name>Market Street</gml:name>
   <tran:lod2MultiSurface>
    <gml:MultiSurface>
     <gml:surfaceMember>
      <gml:Polygon gml:id="MarketStreet_1">
       <gml:exterior>
        <gml:LinearRing>
         <gml:posList srsDimension="3">512270.015 5634758.944 84.000 512411.678 5634794.264 84.000 512409.985 5634801.056 84.000 512268.322 5634765.736 84.000 512270.015 5634758.944 84.000</gml:posList>
        </gml:LinearRing>
       </gml:exterior>
      </gml:Polygon>
     </gml:surfaceMember>
    </gml:MultiSurface>
   </tran:lod2MultiSurface>
  </tran:Road>
 </cityObjectMember>
 <cityObjectMember>
  <tran:Road gml:id="OrchardRoad">
   <gml:name>Orchard Road</gml:name>
   <tran:lod2MultiSurface>
    <gml:MultiSurface>
     <gml:surfaceMember>
      <gml:Polygon gml:id="OrchardRoad_1">
       <gml:exterior>
        <gml:LinearRing>
         <gml:posList srsDimension="3">512258.887 5634803.577 84.000 512400.550 5634838.898 84.000 512398.856 5634845.690 84.000 512257.193 5634810.369 84.000 512258.887 5634803.577 84.000</gml:posList>
        </gml:LinearRing>
       </gml:exterior>
      </gml:Polygon>
     </gml:surfaceMember>
    </gml:MultiSurface>
   </tran:lod2MultiSurface>
  </tran:Road>
 </cityObjectMember>
 <cityObjectMember>
  <tran:Road gml:id="ChurchWalk">
   <gml:name>Church Walk</gml:name>
   <tran:lod2MultiSurface>
    <gml:MultiSurface>
     <gml:surfaceMember>
      <gml:Polygon gml:id="ChurchWalk_1">
       <gml:exterior>
        <gml:LinearRing>
         <gml:posList srsDimension="3">512347.371 5634738.037 84.000 512353.193 5634739.488 84.000 512343.758 5634777.330 84.000 512337.936 5634775.878 84.000 512347.371 5634738.037 84.000</gml:posList>
        </gml:LinearRing>
       </gml:exterior>
      </gml:Polygon>
     </gml:surfaceMember>
     <gml:surfaceMember>
      <gml:Polygon gml:id="ChurchWalk_2">
       <gml:exterior>
        <gml:LinearRing>
         <gml:posList srsDimension="3">512336.242 5634782.670 84.000 512342.064 5634784.122 84.000 512332.629 5634821.963 84.000 512326.807 5634820.512 84.000 512336.242 5634782.670 84.000</gml:posList>
        </gml:LinearRing>
       </gml:exterior>
      </gml:Polygon>
     </gml:surfaceMember>
    </gml:MultiSurface>
   </tran:lod2MultiSurface>
  </tran:Road>
 </cityObjectMember>
 <cityObjectMember>
  <veg:SolitaryVegetationObject gml:id="T01">
   <gml:name>Lime tree</gml:name>
   <veg:lod2ImplicitRepresentation>
    <ImplicitGeometry>
     <transformationMatrix>1.22 0 0 0 0 1.22 0 0 0 0 1.22 0 0 0 0 1</transformationMatrix>
     <relativeGMLGeometry>
      <gml:MultiSurface gml:id="Lime">
       <gml:surfaceMember>
        <gml:Polygon gml:id="Lime_1">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">0.175 -0.219 0.000 0.280 0.000 0.000 0.280 0.000 1.750 0.175 -0.219 1.750 0.175 -0.219 0.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
       <gml:surfaceMember>
        <gml:Polygon gml:id="Lime_2">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">0.280 0.000 0.000 0.175 0.219 0.000 0.175 0.219 1.750 0.280 0.000 1.750 0.280 0.000 0.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
       <gml:surfaceMember>
        <gml:Polygon gml:id="Lime_3">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">0.175 0.219 0.000 -0.062 0.273 0.000 -0.062 0.273 1.750 0.175 0.219 1.750 0.175 0.219 0.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
       <gml:surfaceMember>
        <gml:Polygon gml:id="Lime_4">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">-0.062 0.273 0.000 -0.252 0.121 0.000 -0.252 0.121 1.750 -0.062 0.273 1.750 -0.062 0.273 0.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
       <gml:surfaceMember>
        <gml:Polygon gml:id="Lime_5">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">-0.252 0.121 0.000 -0.252 -0.121 0.000 -0.252 -0.121 1.750 -0.252 0.121 1.750 -0.252 0.121 0.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
       <gml:surfaceMember>
        <gml:Polygon gml:id="Lime_6">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">-0.252 -0.121 0.000 -0.062 -0.273 0.000 -0.062 -0.273 1.750 -0.252 -0.121 1.750 -0.252 -0.121 0.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
       <gml:surfaceMember>
        <gml:Polygon gml:id="Lime_7">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">-0.062 -0.273 0.000 0.175 -0.219 0.000 0.175 -0.219 1.750 -0.062 -0.273 1.750 -0.062 -0.273 0.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
       <gml:surfaceMember>
        <gml:Polygon gml:id="Lime_8">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">0.175 -0.219 1.750 0.280 0.000 1.750 1.820 0.000 2.660 1.135 -1.423 2.660 0.175 -0.219 1.750</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
       <gml:surfaceMember>
        <gml:Polygon gml:id="Lime_9">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">0.280 0.000 1.750 0.175 0.219 1.750 1.135 1.423 2.660 1.820 0.000 2.660 0.280 0.000 1.750</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
       <gml:surfaceMember>
        <gml:Polygon gml:id="Lime_10">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">0.175 0.219 1.750 -0.062 0.273 1.750 -0.405 1.774 2.660 1.135 1.423 2.660 0.175 0.219 1.750</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
       <gml:surfaceMember>
        <gml:Polygon gml:id="Lime_11">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">-0.062 0.273 1.750 -0.252 0.121 1.750 -1.640 0.790 2.660 -0.405 1.774 2.660 -0.062 0.273 1.750</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
       <gml:surfaceMember>
        <gml:Polygon gml:id="Lime_12">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">-0.252 0.121 1.750 -0.252 -0.121 1.750 -1.640 -0.790 2.660 -1.640 0.790 2.660 -0.252 0.121 1.750</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
       <gml:surfaceMember>
        <gml:Polygon gml:id="Lime_13">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">-0.252 -0.121 1.750 -0.062 -0.273 1.750 -0.405 -1.774 2.660 -1.640 -0.790 2.660 -0.252 -0.121 1.750</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
       <gml:surfaceMember>
        <gml:Polygon gml:id="Lime_14">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">-0.062 -0.273 1.750 0.175 -0.219 1.750 1.135 -1.423 2.660 -0.405 -1.774 2.660 -0.062 -0.273 1.750</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
       <gml:surfaceMember>
        <gml:Polygon gml:id="Lime_15">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">1.135 -1.423 2.660 1.820 0.000 2.660 2.240 0.000 4.340 1.397 -1.751 4.340 1.135 -1.423 2.660</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
       <gml:surfaceMember>
        <gml:Polygon gml:id="Lime_16">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">1.820 0.000 2.660 1.135 1.423 2.660 1.397 1.751 4.340 2.240 0.000 4.340 1.820 0.000 2.660</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
       <gml:surfaceMember>
        <gml:Polygon gml:id="Lime_17">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">1.135 1.423 2.660 -0.405 1.774 2.660 -0.498 2.184 4.340 1.397 1.751 4.340 1.135 1.423 2.660</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
       <gml:surfaceMember>
        <gml:Polygon gml:id="Lime_18">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">-0.405 1.774 2.660 -1.640 0.790 2.660 -2.018 0.972 4.340 -0.498 2.184 4.340 -0.405 1.774 2.660</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
       <gml:surfaceMember>
        <gml:Polygon gml:id="Lime_19">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">-1.640 0.790 2.660 -1.640 -0.790 2.660 -2.018 -0.972 4.340 -2.018 0.972 4.340 -1.640 0.790 2.660</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
       <gml:surfaceMember>
        <gml:Polygon gml:id="Lime_20">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">-1.640 -0.790 2.660 -0.405 -1.774 2.660 -0.498 -2.184 4.340 -2.018 -0.972 4.340 -1.640 -0.790 2.660</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
       <gml:surfaceMember>
        <gml:Polygon gml:id="Lime_21">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">-0.405 -1.774 2.660 1.135 -1.423 2.660 1.397 -1.751 4.340 -0.498 -2.184 4.340 -0.405 -1.774 2.660</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
       <gml:surfaceMember>
        <gml:Polygon gml:id="Lime_22">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">1.397 -1.751 4.340 2.240 0.000 4.340 1.400 0.000 6.160 0.873 -1.095 6.160 1.397 -1.751 4.340</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
       <gml:surfaceMember>
        <gml:Polygon gml:id="Lime_23">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">2.240 0.000 4.340 1.397 1.751 4.340 0.873 1.095 6.160 1.400 0.000 6.160 2.240 0.000 4.340</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
       <gml:surfaceMember>
        <gml:Polygon gml:id="Lime_24">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">1.397 1.751 4.340 -0.498 2.184 4.340 -0.312 1.365 6.160 0.873 1.095 6.160 1.397 1.751 4.340</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
       <gml:surfaceMember>
        <gml:Polygon gml:id="Lime_25">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">-0.498 2.184 4.340 -2.018 0.972 4.340 -1.261 0.607 6.160 -0.312 1.365 6.160 -0.498 2.184 4.340</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
       <gml:surfaceMember>
        <gml:Polygon gml:id="Lime_26">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">-2.018 0.972 4.340 -2.018 -0.972 4.340 -1.261 -0.607 6.160 -1.261 0.607 6.160 -2.018 0.972 4.340</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
       <gml:surfaceMember>
        <gml:Polygon gml:id="Lime_27">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">-2.018 -0.972 4.340 -0.498 -2.184 4.340 -0.312 -1.365 6.160 -1.261 -0.607 6.160 -2.018 -0.972 4.340</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
       <gml:surfaceMember>
        <gml:Polygon gml:id="Lime_28">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">-0.498 -2.184 4.340 1.397 -1.751 4.340 0.873 -1.095 6.160 -0.312 -1.365 6.160 -0.498 -2.184 4.340</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
       <gml:surfaceMember>
        <gml:Polygon gml:id="Lime_29">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">0.873 -1.095 6.160 1.400 0.000 6.160 0.350 0.000 7.000 0.218 -0.274 7.000 0.873 -1.095 6.160</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
       <gml:surfaceMember>
        <gml:Polygon gml:id="Lime_30">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">1.400 0.000 6.160 0.873 1.095 6.160 0.218 0.274 7.000 0.350 0.000 7.000 1.400 0.000 6.160</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
       <gml:surfaceMember>
        <gml:Polygon gml:id="Lime_31">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">0.873 1.095 6.160 -0.312 1.365 6.160 -0.078 0.341 7.000 0.218 0.274 7.000 0.873 1.095 6.160</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
       <gml:surfaceMember>
        <gml:Polygon gml:id="Lime_32">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">-0.312 1.365 6.160 -1.261 0.607 6.160 -0.315 0.152 7.000 -0.078 0.341 7.000 -0.312 1.365 6.160</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
       <gml:surfaceMember>
        <gml:Polygon gml:id="Lime_33">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">-1.261 0.607 6.160 -1.261 -0.607 6.160 -0.315 -0.152 7.000 -0.315 0.152 7.000 -1.261 0.607 6.160</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
       <gml:surfaceMember>
        <gml:Polygon gml:id="Lime_34">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">-1.261 -0.607 6.160 -0.312 -1.365 6.160 -0.078 -0.341 7.000 -0.315 -0.152 7.000 -1.261 -0.607 6.160</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
       <gml:surfaceMember>
        <gml:Polygon gml:id="Lime_35">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">-0.312 -1.365 6.160 0.873 -1.095 6.160 0.218 -0.274 7.000 -0.078 -0.341 7.000 -0.312 -1.365 6.160</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
       <gml:surfaceMember>
        <gml:Polygon gml:id="Lime_36">
         <gml:exterior>
          <gml:LinearRing>
           <gml:posList srsDimension="3">0.350 0.000 7.000 0.218 0.274 7.000 -0.078 0.341 7.000 -0.315 0.152 7.000 -0.315 -0.152 7.000 -0.078 -0.341 7.000 0.218 -0.274 7.000 0.350 0.000 7.000</gml:posList>
          </gml:LinearRing>
         </gml:exterior>
        </gml:Polygon>
       </gml:surfaceMember>
      </gml:MultiSurface>
     </relativeGMLGeometry>
     <referencePoint>
      <gml:Point>
       <gml:pos srsDimension="3">512281.045 5634741.597 84.000</gml:pos>
      </gml:Point>
     </referencePoint>
    </ImplicitGeometry>
   </veg:lod2ImplicitRepresentation>
  </veg:SolitaryVegetationObject>
 </cityObjectMember>
 <cityObjectMember>
  <veg:SolitaryVegetationObject gml:id="T02">
   <gml:name>Lime tree</gml:name>
   <veg:lod2ImplicitRepresentation>
    <ImplicitGeometry>
     <transformationMatrix>1.05 0 0 0 0 1.05 0 0 0 0 1.05 0 0 0 0 1</transformationMatrix>
     <relativeGMLGeometry xlink:href="#Lime"/>
     <referencePoint>
      <gml:Point>
       <gml:pos srsDimension="3">512292.235 5634744.387 84.000</gml:pos>
      </gml:Point>
     </referencePoint>
    </ImplicitGeometry>
   </veg:lod2ImplicitRepresentation>
  </veg:SolitaryVegetationObject>
 </cityObjectMember>
 <cityObjectMember>
  <veg:SolitaryVegetationObject gml:id="T03">
   <gml:name>Lime tree</gml:name>
   <veg:lod2ImplicitRepresentation>
    <ImplicitGeometry>
     <transformationMatrix>1.18 0 0 0 0 1.18 0 0 0 0 1.18 0 0 0 0 1</transformationMatrix>
     <relativeGMLGeometry xlink:href="#Lime"/>
     <referencePoint>
      <gml:Point>
       <gml:pos srsDimension="3">512309.443 5634748.677 84.000</gml:pos>
      </gml:Point>
     </referencePoint>
    </ImplicitGeometry>
   </veg:lod2ImplicitRepresentation>
  </veg:SolitaryVegetationObject>
 </cityObjectMember>
 <cityObjectMember>
  <veg:SolitaryVegetationObject gml:id="T04">
   <gml:name>Lime tree</gml:name>
   <veg:lod2ImplicitRepresentation>
    <ImplicitGeometry>
     <transformationMatrix>0.85 0 0 0 0 0.85 0 0 0 0 0.85 0 0 0 0 1</transformationMatrix>
     <relativeGMLGeometry xlink:href="#Lime"/>
     <referencePoint>
      <gml:Point>
       <gml:pos srsDimension="3">512322.809 5634752.010 84.000</gml:pos>
      </gml:Point>
     </referencePoint>
    </ImplicitGeometry>
   </veg:lod2ImplicitRepresentation>
  </veg:SolitaryVegetationObject>
 </cityObjectMember>
 <cityObjectMember>
  <veg:SolitaryVegetationObject gml:id="T05">
   <gml:name>Lime tree</gml:name>
   <veg:lod2ImplicitRepresentation>
    <ImplicitGeometry>
     <transformationMatrix>0.83 0 0 0 0 0.83 0 0 0 0 0.83 0 0 0 0 1</transformationMatrix>
     <relativeGMLGeometry xlink:href="#Lime"/>
     <referencePoint>
      <gml:Point>
       <gml:pos srsDimension="3">512365.716 5634762.708 84.000</gml:pos>
      </gml:Point>
     </referencePoint>
    </ImplicitGeometry>
   </veg:lod2ImplicitRepresentation>
  </veg:SolitaryVegetationObject>
 </cityObjectMember>
 <cityObjectMember>
  <veg:SolitaryVegetationObject gml:id="T06">
   <gml:name>Lime tree</gml:name>
   <veg:lod2ImplicitRepresentation>
    <ImplicitGeometry>
     <transformationMatrix>0.83 0 0 0 0 0.83 0 0 0 0 0.83 0 0 0 0 1</transformationMatrix>
     <relativeGMLGeometry xlink:href="#Lime"/>
     <referencePoint>
      <gml:Point>
       <gml:pos srsDimension="3">512381.429 5634766.625 84.000</gml:pos>
      </gml:Point>
     </referencePoint>
    </ImplicitGeometry>
   </veg:lod2ImplicitRepresentation>
  </veg:SolitaryVegetationObject>
 </cityObjectMember>
 <cityObjectMember>
  <veg:SolitaryVegetationObject gml:id="T07">
   <gml:name>Lime tree</gml:name>
   <veg:lod2ImplicitRepresentation>
    <ImplicitGeometry>
     <transformationMatrix>1.15 0 0 0 0 1.15 0 0 0 0 1.15 0 0 0 0 1</transformationMatrix>
     <relativeGMLGeometry xlink:href="#Lime"/>
     <referencePoint>
      <gml:Point>
       <gml:pos srsDimension="3">512399.588 5634771.153 84.000</gml:pos>
      </gml:Point>
     </referencePoint>
    </ImplicitGeometry>
   </veg:lod2ImplicitRepresentation>
  </veg:SolitaryVegetationObject>
 </cityObjectMember>
 <cityObjectMember>
  <veg:SolitaryVegetationObject gml:id="T08">
   <gml:name>Lime tree</gml:name>
   <veg:lod2ImplicitRepresentation>
    <ImplicitGeometry>
     <transformationMatrix>0.87 0 0 0 0 0.87 0 0 0 0 0.87 0 0 0 0 1</transformationMatrix>
     <relativeGMLGeometry xlink:href="#Lime"/>
     <referencePoint>
      <gml:Point>
       <gml:pos srsDimension="3">512413.085 5634774.518 84.000</gml:pos>
      </gml:Point>
     </referencePoint>
    </ImplicitGeometry>
   </veg:lod2ImplicitRepresentation>
  </veg:SolitaryVegetationObject>
 </cityObjectMember>
 <cityObjectMember>
  <veg:SolitaryVegetationObject gml:id="T09">
   <gml:name>Lime tree</gml:name>
   <veg:lod2ImplicitRepresentation>
    <ImplicitGeometry>
     <transformationMatrix>1.1 0 0 0 0 1.1 0 0 0 0 1.1 0 0 0 0 1</transformationMatrix>
     <relativeGMLGeometry xlink:href="#Lime"/>
     <referencePoint>
      <gml:Point>
       <gml:pos srsDimension="3">512269.053 5634787.046 84.000</gml:pos>
      </gml:Point>
     </referencePoint>
    </ImplicitGeometry>
   </veg:lod2ImplicitRepresentation>
  </veg:SolitaryVegetationObject>
 </cityObjectMember>
 <cityObjectMember>
  <veg:SolitaryVegetationObject gml:id="T10">
   <gml:name>Lime tree</gml:name>
   <veg:lod2ImplicitRepresentation>
    <ImplicitGeometry>
     <transformationMatrix>1.2 0 0 0 0 1.2 0 0 0 0 1.2 0 0 0 0 1</transformationMatrix>
     <relativeGMLGeometry xlink:href="#Lime"/>
     <referencePoint>
      <gml:Point>
       <gml:pos srsDimension="3">512280.412 5634789.878 84.000</gml:pos>
      </gml:Point>
     </referencePoint>
    </ImplicitGeometry>
   </veg:lod2ImplicitRepresentation>
  </veg:SolitaryVegetationObject>
 </cityObjectMember>
 <cityObjectMember>
  <veg:SolitaryVegetationObject gml:id="T11">
   <gml:name>Lime tree</gml:name>
   <veg:lod2ImplicitRepresentation>
    <ImplicitGeometry>
     <transformationMatrix>0.9 0 0 0 0 0.9 0 0 0 0 0.9 0 0 0 0 1</transformationMatrix>
     <relativeGMLGeometry xlink:href="#Lime"/>
     <referencePoint>
      <gml:Point>
       <gml:pos srsDimension="3">512389.375 5634817.045 84.000</gml:pos>
      </gml:Point>
     </referencePoint>
    </ImplicitGeometry>
   </veg:lod2ImplicitRepresentation>
  </veg:SolitaryVegetationObject>
 </cityObjectMember>
 <cityObjectMember>
  <veg:SolitaryVegetationObject gml:id="T12">
   <gml:name>Lime tree</gml:name>
   <veg:lod2ImplicitRepresentation>
    <ImplicitGeometry>
     <transformationMatrix>0.98 0 0 0 0 0.98 0 0 0 0 0.98 0 0 0 0 1</transformationMatrix>
     <relativeGMLGeometry xlink:href="#Lime"/>
     <referencePoint>
      <gml:Point>
       <gml:pos srsDimension="3">512401.930 5634820.176 84.000</gml:pos>
      </gml:Point>
     </referencePoint>
    </ImplicitGeometry>
   </veg:lod2ImplicitRepresentation>
  </veg:SolitaryVegetationObject>
 </cityObjectMember>
</CityModel>
