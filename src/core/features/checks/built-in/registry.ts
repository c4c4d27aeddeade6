import type { Rule } from '../rule/rule';
import { doorClearance } from './door-clearance';
import { ductClashes } from './duct-clashes';
import { duplicates } from './duplicates';
import { headroom } from './headroom';
import { heavyMeshes } from './heavy-meshes';
import { misplacedModel } from './misplaced-model';
import { noMesh } from './no-mesh';
import { noStorey } from './no-storey';
import { noSystem } from './no-system';
import { proxies } from './proxies';
import { repeatedGlobalIds } from './repeated-global-ids';
import { roomsMatchSpaces } from './rooms-match-spaces';
import { storeysDiffer } from './storeys-differ';
import { unclassified } from './unclassified';
import { unusedDefinitions } from './unused-definitions';
import { wrongStorey } from './wrong-storey';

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
