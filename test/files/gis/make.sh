#!/bin/sh
# Writes this folder's files with GDAL, from made-up shapes in EPSG:32610. Run it in the folder.
set -e
work=$(mktemp -d)
cat > "$work/zones.csv" <<'END'
name,WKT
Cour Ouest é,"POLYGON ((512300 4181200,512450 4181200,512450 4181400,512300 4181400,512300 4181200),(512320 4181220,512320 4181240,512340 4181240,512340 4181220,512320 4181220))"
Yard,"MULTIPOLYGON (((512450 4181200,512600 4181200,512600 4181300,512450 4181300,512450 4181200)),((512500 4181350,512550 4181350,512550 4181400,512500 4181350)))"
END
cat > "$work/wells.csv" <<'END'
id,lead,WKT
007,12.5,POINT (512310 4181210)
=1+1,,POINT (512590 4181290)
B3,400,POINT (512400 4181390)
END
echo String,Real,String > "$work/wells.csvt"
rm -f zones.* zones-* wells.* slope*
for name in zones wells; do
  write() { out=$1; shift; ogr2ogr -s_srs EPSG:32610 -oo KEEP_GEOM_COLUMNS=NO "$@" "$out" "$work/$name.csv"; }
  write $name.geojson -t_srs EPSG:4326 -lco RFC7946=YES -lco COORDINATE_PRECISION=9
  write $name.kml -t_srs EPSG:4326 -f KML
  write $name.kmz -t_srs EPSG:4326 -f LIBKML
  write $name.shp.zip -t_srs EPSG:2227
done
name=zones
write zones-utm.geojson -t_srs EPSG:32610
write zones.dxf -t_srs EPSG:32610 -sql "SELECT name AS Layer FROM zones"
write zones-polylines.dxf -t_srs EPSG:32610 -sql "SELECT name AS Layer FROM zones" -nlt MULTILINESTRING
printf 'ncols 3\nnrows 2\nxllcorner 512300\nyllcorner 4181200\ncellsize 10\nNODATA_value -9999\n1.5 2.5 -9999\n4.5 5.5 6.5\n' > "$work/slope.asc"
gdal_translate -q -of AAIGrid "$work/slope.asc" slope.asc
gdal_translate -q -a_srs EPSG:32610 -co COMPRESS=LZW "$work/slope.asc" slope.tif
gdal_translate -q -a_srs EPSG:32610 -co COMPRESS=DEFLATE -co PREDICTOR=3 -co TILED=YES -co BIGTIFF=YES -mo AREA_OR_POINT=Point "$work/slope.asc" slope-tiled.tif
gdal_translate -q -a_srs EPSG:32610 -ot Int16 -scale 0 10 0 100 -a_scale 0.1 "$work/slope.asc" slope-scaled.tif
rm -r "$work"
