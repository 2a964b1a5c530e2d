import { useMemo } from "react";
import { calculateOneMap, type MapResult } from "../../../analysis/map/maps";
import type { ModelledSetup } from "../../../analysis/setup";
import { siteLevel, siteMapJob } from "../../../analysis/site/site-jobs";
import type { NextSamples } from "../../../analysis/site/site-results";
import { limitClasses } from "../../../reports/layout/limit-classes";
import { ClippedMap } from "../../components/analysis/clipped-map";
import { Await } from "../../components/controls/feedback";
import { Fields } from "../../components/controls/layout";
import { NumberField } from "../../components/controls/number-field";
import type { Frame } from "../../components/plots/frame";
import { NumberedDot } from "../../components/plots/marks";
import { spreadMarks } from "../../components/plots/spread-marks";
import { calculation } from "../../state/calculation";
import { change } from "../../state/store";

const useSiteMap = calculation("Drawing the site’s map", calculateOneMap);

const INK = "#1b1b1b";
const DOT_PIXELS = 16;

interface SiteMapProps {
  setup: ModelledSetup;
  picks?: NextSamples["picks"];
}

/** A number that a better pick would hide stands aside, with a line to its place. The best is drawn last, on top. */
function NumberedPicks({ frame, picks, inDegrees }: { frame: Frame; picks: NextSamples["picks"]; inDegrees: boolean }) {
  const middle = frame.x.invert((frame.left + frame.right) / 2);
  const places = picks.map(({ place: [x, y] }): [number, number] => {
    const east = inDegrees ? x + 360 * Math.round((middle - x) / 360) : x;
    return [frame.x(east), frame.y(y)];
  });
  const marks = spreadMarks(places, DOT_PIXELS, frame).map(([x, y], index) => {
    const [trueX, trueY] = places[index];
    return (
      <g key={index} role="img" aria-label={`Next sample ${index + 1}`}>
        <line x1={trueX} y1={trueY} x2={x} y2={y} stroke={INK} strokeWidth={1.5} />
        <NumberedDot x={x} y={y} number={index + 1} color={INK} />
      </g>
    );
  });
  return marks.reverse();
}

function ShownMap({ setup, map, picks }: SiteMapProps & { map: MapResult }) {
  const { site, data } = setup.settings;
  const isClassed = map.legend.palette === "probability";
  const classes = useMemo(() => (isClassed ? limitClasses(site.likely) : undefined), [isClassed, site.likely]);
  const keys = picks ? [{ label: "Where to sample next", color: INK, number: 1 }] : [];
  return (
    <ClippedMap
      setup={setup}
      map={map}
      title={isClassed ? "Which side of the limit" : map.legend.title}
      height={240}
      view="site"
      classes={classes}
      keys={keys}
    >
      {(frame) => picks && <NumberedPicks frame={frame} picks={picks} inDegrees={data.geometry === "lonlat"} />}
    </ClippedMap>
  );
}

/** The site in three classes, or with no limit its uncertainty, with the next samples numbered on it. */
export function SiteMap({ setup, picks }: SiteMapProps) {
  const result = useSiteMap(siteMapJob(setup));
  return (
    <Await result={result}>
      {(map) => <ShownMap setup={setup} map={map} picks={result.stale ? undefined : picks} />}
    </Await>
  );
}

/** In 3-D, the level that the map shows. */
export function SiteLevel({ setup }: { setup: ModelledSetup }) {
  const level = siteLevel(setup);
  if (level === null) return null;
  return (
    <Fields>
      <NumberField
        label={`Map at ${setup.samples.coords.names[2]}`}
        hint="The next samples are marked whatever their level."
        value={level}
        onChange={(z) => change("map", { z })}
      />
    </Fields>
  );
}
