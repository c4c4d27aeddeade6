/** Words in names. One counts only where the element's size allows it: a screw chiller is no screw. */
import { getOrCreate } from '../../base/collections';
import { anyOfWords, splitWords, toWords } from '../../base/words';
import type { Vec3 } from '../../geometry/vector';
import type { Sort } from './sorts';

/** See `anyOfWords`. */
export type Vocabulary = Partial<Record<Sort, string[]>>;

/** The first that fits holds, so "light switch" is a device and "duct fan" is equipment. */
export const BUILT_IN_WORDS: Vocabulary = Object.fromEntries(
  Object.entries({
    marker:
      'origin, origin marker, base point, basepoint, survey point, *nulpunt, *nullpunkt, *ursprung, origo, nollpunkt',
    fixing: 'bolt, screw, anchor, washer, hanger, bracket, *bout, *schroef, *anker, *beugel, *schraube, *dubel, boulon',
    device:
      'socket, receptacle, switch, sensor, detector, thermostat, sprinkler head, *steckdose, *schalter, *melder, *contactdoos, *schakelaar, interrupteur',
    'air-terminal': 'diffuser, grill, grille, register, louvre, louver, *rooster, *auslass, *gitter, diffuseur',
    light: 'light, *light, lighting fixture, luminaire, lamp, troffer, *leuchte, *armatuur, *armatur',
    sanitary: 'toilet, wc, water closet, lavatory, *basin, sink, urinal, shower, bathtub, wastafel, *becken, lavabo',
    equipment: 'fan, pump, chiller, boiler, unit, panelboard, switchboard, transformer, *pumpe, *pomp, ventilator',
    flexible: 'flex, flexible, flexibel*, hose, *schlauch',
    conduit: 'conduit, *leerrohr, mantelbuis',
    tray: 'tray, cable ladder, trunking, busbar, kabelgoot, *trasse, kabelrinne, chemin de cable',
    duct: 'duct, damper, silencer, attenuator, *kanal, *kanaal, *klappe, *klep, gaine',
    pipe: 'pipe, valve, *rohr, *leiding, *ventil, tuyau',
    void: 'void, opening, builders work, *durchbruch, *aussparung, *sparing, reservation',
    sleeve: 'sleeve, *hulse, futterrohr, *doorvoer, fourreau',
    clearance: 'clearance, access zone, access space, service zone, maintenance, wartung*, onderhoud*',
    volume: 'mass, massing, volume, room, space, zone, raum, ruimte',
    soil: 'topo*, terrain, gelande, terrein, maaiveld',
    ceiling: 'ceiling, *plafond, *decke, *himling, undertak, soffit',
  }).map(([sort, list]) => [sort, splitWords(list)]),
);

/** By the sides of the tightest box, in metres and shortest first. A sort that is not listed comes in any size. */
const SIZES: Partial<Record<Sort, (size: Vec3) => boolean>> = {
  marker: ([, , long]) => long <= 4,
  fixing: ([thin, wide, long]) => long <= 0.5 || (thin <= 0.15 && wide <= 1.5 && long <= 4),
  device: ([, , long]) => long <= 0.6,
  'air-terminal': ([thin]) => thin <= 1,
  light: ([thin]) => thin <= 1,
  sanitary: ([, wide, long]) => long <= 2.6 || (wide <= 1 && long <= 6),
  flexible: ([thin]) => thin <= 1.5,
  conduit: ([thin]) => thin <= 0.6,
  tray: ([thin]) => thin <= 0.7,
  duct: ([thin]) => thin <= 2,
  pipe: ([thin, , long]) => thin <= 0.8 || long > 2 * thin,
  void: ([thin]) => thin <= 1.2,
  sleeve: ([, wide, long]) => wide <= 1.2 && long <= 2,
  clearance: ([, wide]) => wide >= 0.3,
  volume: ([thin]) => thin >= 2,
  soil: ([, wide]) => wide >= 5,
  ceiling: ([thin, wide]) => wide > 4 * thin,
};

export const allowsSize = (sort: Sort, element: { form: { size: Vec3 } }): boolean =>
  SIZES[sort]?.(element.form.size) ?? true;

/** Gives the sorts that a text has a word of, the likeliest first. */
export function sortFinder(vocabulary: Vocabulary): (text: string) => Sort[] {
  const tests = Object.entries(vocabulary).map(([sort, words]) => [sort as Sort, anyOfWords(words)] as const);
  const known = new Map<string, Sort[]>();
  return (text) =>
    getOrCreate(known, text, () => {
      const words = toWords(text);
      return tests.flatMap(([sort, isIn]) => (isIn(words) ? sort : []));
    });
}
