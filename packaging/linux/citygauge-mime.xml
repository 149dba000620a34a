<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/gml+xml">
    <glob pattern="*.gml"/>
    <glob pattern="*.citygml"/>
  </mime-type>
  <mime-type type="application/city+json">
    <comment>CityJSON city model</comment>
    <sub-class-of type="application/json"/>
    <glob pattern="*.city.json"/>
    <glob pattern="*.cityjson"/>
  </mime-type>
  <mime-type type="application/city+json-seq">
    <comment>CityJSONSeq city model</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.city.jsonl"/>
  </mime-type>
</mime-info>
