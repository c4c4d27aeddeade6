import { doorClearance } from './built-in/door-clearance';
import { ductClashes } from './built-in/duct-clashes';
import { duplicates } from './built-in/duplicates';
import { headroom } from './built-in/headroom';
import { heavyMeshes } from './built-in/heavy-meshes';
import { misplacedModel } from './built-in/misplaced-model';
import { noMesh } from './built-in/no-mesh';
import { noStorey } from './built-in/no-storey';
import { noSystem } from './built-in/no-system';
import { proxies } from './built-in/proxies';
import { repeatedGlobalIds } from './built-in/repeated-global-ids';
import { roomsMatchSpaces } from './built-in/rooms-match-spaces';
import { storeysDiffer } from './built-in/storeys-differ';
import { unclassified } from './built-in/unclassified';
import { unusedDefinitions } from './built-in/unused-definitions';
import { wrongStorey } from './built-in/wrong-storey';
import type { Rule } from './rule';

/** In the order in which they are listed. Nothing here needs web-ifc or zod, so the page can import it at start. */
export const BUILT_IN_RULES: readonly Rule[] = [
  misplacedModel,
  storeysDiffer,
  ductClashes,
  duplicates,
  repeatedGlobalIds,
  noMesh,
  heavyMeshes,
  noStorey,
  wrongStorey,
  noSystem,
  unclassified,
  proxies,
  unusedDefinitions,
  roomsMatchSpaces,
  doorClearance,
  headroom,
];
