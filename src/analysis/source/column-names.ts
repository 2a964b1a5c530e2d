import { anyWord, wordsOf } from "../../cells/input/headings";

/** What a heading says that its column holds. */
export type Meaning =
  /** It is called the result, or the value. */
  | "result"
  /** Something that is often mapped, or that has a unit of concentration. */
  | "variable"
  | "unknown"
  /** A height: of the sample, or the thing to be mapped. */
  | "elevation"
  | "depth"
  /** A property of the place, or a class. */
  | "setting"
  /** About the sampling or the analysis: a limit, an error, a weight. */
  | "method"
  /** An identifier, a counter or a date. */
  | "label";

const IDENTIFIER = anyWord(
  "id ids [fogu]id uid uuid objectid rowid rownames? nr nro num numero nummer codigo codice code codes kode kod key idx",
  "(?:site|sample|samp|hole|bh|dh|well|station|stn|point|pt|loc|lab|geo|plot|field|rec|obs)(?:id|no|nr|num|number)",
  String.raw`\p{L}{3,}(?:nummer|nr) ident(?:ifier|ifiant)? unnamed serial seq sequence fiducial`,
  // In one letter case, the words of SampleNumber or TaxonKey can't be told apart.
  String.raw`\p{L}{4,}(?:identifier|code|key) (?:drillhole|borehole|boring|location|catalog|record|job|batch)(?:id|no|num|number)`,
  "fips zip zipcode postcode plz insee huc epsg srid crs datum api uwi poc wmo wban usaf номер",
  String.raw`barcode \p{L}*kenn(?:zahl|ziffer|ung) progressivo lp cislo tunnus szam код \p{L}*(?:番号|编号|点号)`,
);

/** These are labels on their own or beside each other, but not in "Well yield" or "Sample pH". */
const THING = anyWord(
  "no n number index ix row record rec order obs observation case item entry name label ref reference cat",
  "samples? samp stations? stn sta sites? wells? holes? drillhole drill borehole bore boring bh dh point pt location loc",
  "plot profile pit core line flight tie transect traverse survey cruise haul tow trip run batch job lab field project",
  "rep replicate dup duplicate visit event subject unit cell node pixel tract county state town sheet map tag utm zone",
  "probe proben punkt messstelle bohrung standort lfd echantillon sondage forage puits muestra punto pozo sondeo estacion",
  "amostra ponto furo campione stazione monster meetpunt boring locatie prov prove nayte проба скважина",
  String.raw`\d+ of de del di`,
);

const TIME = anyWord(
  "dates? datetime timestamp times? dt year yr yyyy month mon mo day doy jday yday julian week hour hr minute season utc gmt epoch",
  "(?:yyyy|aaaa|jjjj)(?:mm(?:dd|jj|tt)?)? hhmm(?:ss)?",
  String.raw`\p{L}{3,}date date\p{L}{3,} jahr monat zeit uhrzeit annee mois jour heure fecha ano anio mes dia hora anno mese`,
  "giorno jaar maand dag tijd dato rok vuosi pvm sampled collected analy[sz]ed дата год 日付 日期",
);

const METHOD = anyWord(
  "lod loq lor [mpre]?dl [pe]ql mrl limits? detection quantitation reporting nachweisgrenze bestimmungsgrenze dilution",
  "err errors? uncertainty unc sd std stdev stddev sigma se variance accuracy acy precision tolerance [hpv]dop rms fehler",
  String.raw`\p{L}*(?:uncertainty|accuracy|precision|(?:detection|quantitation|reporting)limit|dilutionfactor)\p{L}*`,
  "flags? qual qualifier qc qa quality status method cens censored detect(?:ed)? valid completeness",
  "weights? wgt declustering recovery azimuth azi dip bearing heading inclination satellites sats scale duration",
);
const INTERVAL = anyWord(
  "from to top bottom base roof floor upper lower von bis van tot desde hasta length len interval width mass volume vol wt size k?m ft cm k?g",
);

/** How a well is built. */
const WELL = anyWord(
  String.raw`screen casing diam(?:eter)? kb td filter crepine \p{L}*(?:ober|unter)kante (?:boven|onder)kant`,
);

const DEPTH = anyWord(
  String.raw`\p{L}*depth\p{L}* dep dpth tvd tvdss eoh bgs bgl mbgs mbgl \p{L}*t(?:ie|eu)fe prof profondeur profundidade? profondita`,
  String.raw`\p{L}*(?:diepte|djup|dybde|syvyys) dyp glebokosc hloubka melyseg глубина 深度`,
);
const ELEVATION = anyWord(
  String.raw`elev\p{L}* elv alti? altitud\p{L}* altura rl level height masl asl msl amsl aod ahd dem dtm topo collar zcollar`,
  String.raw`\p{L}*hoe?he gok cota cote quota \p{L}*hoogte maaiveld hojd hoyde korkeus wys(?:okosc)? rzedna vyska magassag высота отм(?:етка)? 標高 高程`,
);

const SETTING = anyWord(
  String.raw`area perimeter shape leng dist\p{L}* chainage offset slope aspect coast class \p{L}+class category type group`,
  "region district province country block stratum strata facies lith(?:o|ology)? rock rocktype formation domain horizon layer",
  "landuse landcover use treatment trt variety gen genotype sex",
);

const RESULT = anyWord(
  "values? results? grade conc concentrations? measurement reading response assay",
  String.raw`\p{L}*result(?:measure)?value`,
  "(?:mess)?wert ergebnis gehalt konzentration valeur resultat teneur valor resultado ley teor valore risultato waarde resultaat varde verdi halt tulos wynik wartosc hodnota значение содержание [濃浓]度",
);

/** Without boron, as B is more often just the column after A. */
const ELEMENT = anyWord(
  "li be c n f na mg al si p s cl k ca sc ti v cr mn fe co ni cu zn ga ge as se br rb sr zr nb mo pd ag cd sn sb te",
  "cs ba la ce nd sm w pt au hg tl pb bi rn ra th u",
);
const CONCENTRATION = anyWord("pp[mbt] [mun]g(?:kg|l|g|m)? gpt opt pct % bq mmol meq cfu ntu mgal nt");
const VARIABLE = anyWord(
  "ph ec eh toc doc soc som om oc cec tds tss bod cod pahs? pcbs? tph btex tce pce pfas pfos ddt pm nox loi sio feo cao mgo",
  "lead zinc zink zinco copper cadmium arsenic arsen mercury nickel chromium chrom cobalt iron gold silver uranium radon",
  "blei kupfer eisen plomb cuivre plomo cobre oro chumbo piombo rame lood koper bly calcium magnesium potassium sodium",
  String.raw`nitr\p{L}+ phosph\p{L}+ sul(?:f|ph)\p{L}+ chlor\p{L}+ fluor\p{L}+ ammon\p{L}+ carbon oxygen ozone benzene salinity`,
  "clay silt sand moisture humidity conductivity resistivity transmissivity porosity por poro permeability perm density",
  String.raw`thick(?:ness)? ash bitumen yield biomass catch abundance rain\p{L}* precip\p{L}* prcp temp\p{L}* t(?:min|max|avg|mean)`,
  "arsenico arsenik arseen mercurio mercure quecksilber kwik koppar kobber kupari lyijy sinkki olow olovo miedz cynk",
  "медь свинец цинк золото мышьяк argil+[ae] arcilla pioggia neerslag abstich stijghoogte drawdown yld radium",
  String.raw`\p{L}*wa(?:ss|t)er(?:stand|spiegel) piezometri\p{L}+ soggiacenza pollut\p{L}+ radiation`,
  String.raw`thk \p{L}*(?:mae?chtigkeit|dikte) epaisseur espesor espessura spessore miazszosc`,
  "niederschlag pluie lluvia chuva head piezo swl dtw mag magnitude tmi gravity bouguer anomaly dose price",
);
/** The depth or the level of one of these is a result, not the place of a sample. */
const SURFACE = anyWord(
  String.raw`water\p{L}* groundwater gw wl snow peat ice bedrock secchi noise \p{L}*wasser\p{L}* nappe`,
);

/** A laboratory gives this beside the results that were asked for. */
const DRY_MATTER = anyWord(
  String.raw`dry matter solids matieres? seches? trocken\p{L}+ droge stof materia sec+a sostanza residuo total percent %`,
);
const AVERAGE = anyWord("mean average avg mittel(?:wert)? moyenne media gemiddelde srednia");
const EXTREME = anyWord("max(?:imum)? min(?:imum)? percentile");

/** In a rate, such as mm/yr or "per hour", the unit of time makes no date. */
const PER_TIME =
  /(?:(?<=[\s_([](?:[ckm]?m|ft|in|l|k?g|t|m[23²³])\s?)\/\s?|[\s_]per[\s_])(?:y(?:ea)?r|month|week|day|h(?:ou)?r|minute)(?!\p{L})/iu;

/** In one letter case, the words of MeanTemp or LogZinc can't be told apart. */
const isVariable = (word: string): boolean =>
  VARIABLE.test(word) || VARIABLE.test(word.replace(/^(mean|avg|ann(ual)?|max|min|total|log|soil)(?=.{3})/, ""));

/** A number of things is a measurement, though "number" alone is a label. */
function isLabel(words: string[]): boolean {
  if (words.some((word) => IDENTIFIER.test(word))) {
    return !(words[0] === "num" && words.length > 1 && !words.slice(1).every((word) => THING.test(word)));
  }
  // On its own, COD is chemical oxygen demand.
  if (words.length > 1 && words[0] === "cod" && THING.test(words[1])) return true;
  const isNumbered = words.length > 1 && /^(no|number)$/.test(words[words.length - 1]);
  return isNumbered || words.every((word) => THING.test(word));
}

export function meaningOf(heading: string): Meaning {
  // The Water Quality Portal ends the name of every quantity so.
  const words = wordsOf(heading.replace(/(?<=measure)\W?measure_?value$/i, "").replace(PER_TIME, " rate"));
  const has = (pattern: RegExp) => words.some((word) => pattern.test(word));
  const all = (...patterns: RegExp[]) => words.every((word) => patterns.some((pattern) => pattern.test(word)));
  // Years and wavelengths head columns of results.
  if (words.length > 0 && all(/^\d/)) return "unknown";
  // Nitrogen's oxides and molybdenum are spelt like "number" and "month".
  if (/^\s*(N|NO|Mo|MO)\s*$|^\s*no[23x₂₃]/i.test(heading) && !/^\s*(No|no|n|mo)\s*$/.test(heading)) {
    return /^\s*NO\s*$/.test(heading) ? "label" : "variable";
  }
  // The USGS ends the names of its coded columns with _cd, and of its times with _tm.
  if (/[a-z]{3}_(cd|tm)$/.test(heading) && !/^(log|top|sub|soil|tot)/.test(heading)) return "label";
  if (words[0] === "data" && has(/^(coverage|capture)$/)) return "method";
  if (words.length > 1 && all(DRY_MATTER)) return "unknown";
  if (has(AVERAGE) && all(AVERAGE, /^(arithmetic|geometric|annual)$/) && !has(RESULT)) return "variable";
  const hasConcentration = has(CONCENTRATION) || /\bg\/t\b/i.test(heading);
  if (!hasConcentration && (isLabel(words) || heading.includes("#"))) return "label";
  // With a full stop, N is a number and no nitrogen.
  if (!hasConcentration && /^\s*no?\.\s/i.test(heading) && !has(TIME)) return "unknown";
  const isMeasured = hasConcentration || words.some(isVariable);
  if (has(TIME) && !isMeasured && !has(RESULT) && !(has(/^mo$/) && !all(TIME))) return "label";
  const isSelenium = has(/^se$/) && all(/^se$/, CONCENTRATION, /^(kg|l|g)$/);
  if ((has(METHOD) && !isSelenium && !(hasConcentration && has(/^weight/))) || all(INTERVAL, THING)) return "method";
  if (has(/^(obs|observations?)$/) && has(/^(count|percent)$/)) return "method";
  if (has(SURFACE) && (has(DEPTH) || has(ELEVATION))) return "variable";
  if (!hasConcentration && (has(DEPTH) || (has(WELL) && !isMeasured && !has(RESULT)))) return "depth";
  // Beside an elevation, TOC is the top of a well's casing.
  if ((!isMeasured || (has(/^toc$/) && !hasConcentration)) && has(ELEVATION)) return "elevation";
  if (has(RESULT)) return has(EXTREME) ? "variable" : "result";
  if (has(SETTING) && !hasConcentration) return "setting";
  // In brackets or after a stroke, one letter is a unit.
  const named = wordsOf(heading.split(/[([/]/)[0]);
  const isElement = words.some((word) => ELEMENT.test(word) && (word.length > 1 || named.includes(word)));
  return isMeasured || isElement ? "variable" : "unknown";
}
