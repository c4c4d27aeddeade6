/** The table that gives each clash its verdict. See docs/triage.md. */
import { RUNS, SERVICES, TERMINALS, type Sort } from '../../building/sorts/sorts';
import type { Priority, Verdict } from '../../findings/agenda';
import type { Query } from '../../query/query';
import { CUT_ROUND, LININGS } from '../openings/opening';
import type { Manner } from './manner';

export interface Side {
  /** Any of these; anything if there are none. */
  is: Sort[];
  /** What it must match as well. */
  where?: Query;
}

/** It is tried both ways round. The first rule that holds decides. */
export interface TriageRule {
  a: Side;
  meets: Manner;
  b: Side;
  verdict: Verdict;
  priority: Priority;
  reason: string;
  enabled: boolean;
}

/** What holds where no rule does: burying a real clash is far worse than showing a harmless one. */
export const IN_DOUBT = { verdict: 'fix', priority: 'Normal', reason: 'Two things take the same space' } as const;

const ANYTHING: Sort[] = [];
const FRAME: Sort[] = ['beam', 'column'];
const STRUCTURE: Sort[] = [...FRAME, 'foundation'];
const SHELL: Sort[] = ['wall', 'slab', 'roof'];
const FABRIC: Sort[] = [...STRUCTURE, ...SHELL, ...LININGS, 'stair', 'railing', 'door', 'curtain-wall'];
const RIGID_RUNS: Sort[] = ['duct', 'pipe', 'tray'];

type Line = [a: Sort[], meets: Manner, b: Sort[], verdict: Verdict, reason: string, priority?: Priority];

// prettier-ignore
const TABLE: Line[] = [
  [['marker'], 'any', ANYTHING, 'expected', 'Origin markers, which every model has'],
  [ANYTHING, 'demolished', ANYTHING, 'expected', 'It is to be demolished'],
  [RUNS, 'sliver', ANYTHING, 'expected', 'Fittings that were exported as mere lines'],
  [['void', 'sleeve'], 'any', ANYTHING, 'expected', 'Voids and sleeves, which stand for holes'],
  [ANYTHING, 'same', ANYTHING, 'same', 'Two models show one thing'],
  [ANYTHING, 'superseded', ANYTHING, 'same', 'Another model supersedes this element'],
  [ANYTHING, 'duplicate', ANYTHING, 'tidy', 'Drawn twice in one model'],
  [['ceiling', 'door'], 'in-space', ANYTHING, 'expected', 'Reached through a ceiling or a door'],
  [ANYTHING, 'in-space', ANYTHING, 'fix', 'It takes room that must stay free', 'High'],
  [['clearance', 'volume'], 'any', ANYTHING, 'expected', 'Access spaces and room volumes, which are no matter'],
  [['soil'], 'any', ANYTHING, 'expected', 'Built in the ground'],
  [['fixing'], 'any', [...FABRIC, 'fixing', 'other'], 'expected', 'Bolts, anchors and inserts in what they fix'],
  [['fixing'], 'own-model', ['reinforcement'], 'expected', 'Bolts, anchors and inserts in what they fix'],
  [['fixing'], 'carries', ANYTHING, 'expected', 'Hangers and brackets on what they carry'],
  [['reinforcement'], 'any', [...STRUCTURE, ...SHELL, 'stair', 'reinforcement'], 'expected', 'Reinforcement in concrete'],
  [TERMINALS, 'any', ['ceiling'], 'expected', 'Lights, diffusers and devices set in ceilings'],
  [['light', 'furniture'], 'hangs-from', ['slab', 'roof', 'beam'], 'expected', 'Pendants and blinds where they are hung'],
  [['light', 'air-terminal', 'terminal', 'equipment'], 'buried', SHELL, 'fix', 'It is buried in load-bearing work', 'High'],
  [['equipment'], 'stands-on', ['roof', 'slab', 'finish'], 'expected', 'Plant that stands on a roof or a floor'],
  [['device'], 'any', [...SHELL, 'finish'], 'expected', 'Sockets, switches and devices in walls and floors'],
  [[...TERMINALS, 'equipment'], 'mounted', [...SHELL, ...LININGS], 'expected', 'Fixtures and panels mounted on the building'],
  [TERMINALS, 'any', ['finish'], 'expected', 'Fixtures and panels mounted on the building'],
  [['sanitary'], 'any', ['wall', 'slab', 'finish', 'furniture'], 'expected', 'Sanitary fixtures in walls, floors and worktops'],
  [RUNS, 'joined', SERVICES, 'expected', 'Services where they are connected'],
  [['conduit'], 'along', ['tray'], 'expected', 'Cables in their trays'],
  [RUNS, 'provided', [...SHELL, ...LININGS, 'beam', 'foundation'], 'expected', 'A void provision is there for it'],
  [['flexible'], 'any', ['ceiling'], 'tidy', 'Flexible runs, which bend clear on site'],
  [['flexible'], 'grazes', ANYTHING, 'tidy', 'Flexible runs, which bend clear on site'],
  [CUT_ROUND, 'across', LININGS, 'tidy', 'Ceilings and finishes cut round pipes'],
  [RUNS, 'across', [...SHELL, ...LININGS], 'opening', 'A service passes across a wall or a floor', 'Normal'],
  [['flexible'], 'any', ['slab', 'roof'], 'tidy', 'Flexible runs, which bend clear on site'],
  [['pipe'], 'at-fixture', ['wall', 'slab', 'finish'], 'tidy', 'Partitions and screeds cut round the connections of fixtures'],
  [['pipe'], 'in-structure', SHELL, 'fix', 'It lies lengthwise in precast or load-bearing work, which the engineer must allow', 'High'],
  [['pipe', 'conduit'], 'through', ['wall'], 'opening', 'A pipe passes up or along a wall, and needs a chase', 'Normal'],
  [['pipe', 'conduit'], 'laid', ['wall', 'slab', 'finish'], 'expected', 'Thin pipes and conduits laid in walls and floors'],
  [['beam'], 'within', ['stair'], 'expected', 'Supports built into stairs'],
  [FABRIC, 'supplied', FABRIC, 'fix', 'Both are made off site, and neither can be cut to fit', 'High'],
  [['stair'], 'bears', ['beam', 'slab', 'wall'], 'tidy', 'Stairs where they bear on beams, floors and walls'],
  [['railing'], 'bears', ['wall', 'slab'], 'tidy', 'Railings where they are fixed to walls and floors'],
  [['curtain-wall'], 'any', ['slab', 'roof', 'ceiling'], 'tidy', 'Curtain walls where they pass floors and roofs'],
  [['wall'], 'any', FRAME, 'tidy', 'Walls built round beams and columns'],
  [['column', 'wall', 'ceiling'], 'any', LININGS, 'tidy', 'Ceilings and finishes cut round columns and walls'],
  [['finish'], 'any', [...STRUCTURE, ...SHELL, ...LININGS, 'stair', 'railing', 'door', 'curtain-wall'], 'tidy', 'Finishes cut to fit'],
  [[...SHELL, 'foundation'], 'any', [...SHELL, ...STRUCTURE], 'tidy', 'Walls, floors and frame overlap where they meet'],
  [FRAME, 'at-end', FRAME, 'tidy', 'Beams and columns overlap at their joints'],
  [['stair', 'railing'], 'own-model', ['stair', 'railing'], 'tidy', 'Parts of stairs and railings overlap at their joints'],
  [['door', 'curtain-wall'], 'own-model', ['curtain-wall'], 'tidy', 'Parts of the glazing overlap at their joints'],
  [['furniture'], 'own-model', ['furniture'], 'tidy', 'Pieces of furniture overlap'],
  [['furniture', 'equipment', 'terminal', 'railing'], 'grazes', ['slab', 'finish'], 'tidy', 'Things that stand a little too low in the floor'],
  [['furniture'], 'grazes', [...FRAME, 'wall'], 'tidy', 'Furniture that stands a little too near a wall or a column'],
  [ANYTHING, 'near', ANYTHING, 'fix', 'There is less room than the test asks for', 'Normal'],
  [[...RIGID_RUNS, 'equipment'], 'any', ['foundation'], 'fix', 'A foundation is passed only by a sleeve that the engineer allows', 'High'],
  [['light'], 'any', ['air-terminal'], 'fix', 'Lighting and ventilation need the same place in the ceiling', 'High'],
  [['furniture'], 'any', ['equipment'], 'fix', 'Furniture stands against equipment that must be reached', 'Normal'],
  [ANYTHING, 'grazes', ANYTHING, 'fix', 'The overlap is shallow', 'Low'],
  [[...RIGID_RUNS, 'equipment'], 'any', ['column'], 'fix', 'A column cannot be cut', 'Critical'],
  [['door'], 'any', FRAME, 'fix', 'Structure blocks the door or window', 'Critical'],
  [['stair'], 'any', FRAME, 'fix', 'Structure blocks the stair', 'Critical'],
  [[...RIGID_RUNS, 'equipment'], 'open-web', ['beam'], 'fix', 'The service does not fit between the bars of the joist', 'High'],
  [[...RIGID_RUNS, 'equipment'], 'any', ['beam'], 'fix', 'A beam cannot be cut without the engineer', 'High'],
  [RIGID_RUNS, 'any', [...RIGID_RUNS, 'equipment'], 'fix', 'Two services take the same route', 'High'],
  [['light'], 'any', ['terminal', 'duct'], 'fix', 'Lighting and ventilation need the same place in the ceiling', 'High'],
  [RIGID_RUNS, 'any', ['door'], 'fix', 'The service blocks the door or window', 'High'],
  [RIGID_RUNS, 'any', ['stair'], 'fix', 'The service is in the way of the stair', 'High'],
  [RIGID_RUNS, 'any', ['curtain-wall'], 'fix', 'Glazing cannot be cut for a service', 'High'],
  [RUNS, 'any', ['wall'], 'fix', 'It does not cross the wall cleanly, so a plain opening does not settle it', 'Normal'],
  [RUNS, 'any', SHELL, 'fix', 'It does not cross the slab cleanly, so a plain opening does not settle it', 'Normal'],
  [FRAME, 'any', ['ceiling'], 'fix', 'The ceiling is higher than the underside of the structure', 'Normal'],
  [SERVICES, 'any', ['ceiling'], 'fix', 'The service comes down into the ceiling', 'Normal'],
  [['door'], 'any', ['wall'], 'fix', 'The wall does not leave room for the door or window', 'High'],
  [['stair'], 'any', ['slab', 'roof'], 'fix', 'The opening for the stair is missing or too small', 'High'],
  [['stair'], 'any', ['wall'], 'fix', 'The wall stands where the stair is', 'High'],
  [['furniture'], 'any', ANYTHING, 'fix', 'Furniture is in the way', 'Low'],
];

export const DEFAULT_RULES: readonly TriageRule[] = TABLE.map(([a, meets, b, verdict, reason, priority = 'Low']) => ({
  a: { is: a },
  meets,
  b: { is: b },
  verdict,
  priority,
  reason,
  enabled: true,
}));
