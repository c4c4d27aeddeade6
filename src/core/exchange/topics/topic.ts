/**
 * BCF as Plenum holds it: all that any version can say. Lengths are metres in IFC world coordinates, dates are
 * ISO 8601 with a zone, GUIDs are in lower case, and text that is absent is empty.
 */
import { isKnownDate } from '../../base/dates';
import type { Annotation } from '../../features/annotations/annotation';
import type { Section } from '../../features/section/section';
import type { Box } from '../../geometry/box';
import type { Camera } from '../../geometry/camera';
import type { Color } from '../../geometry/color';
import type { Vec3 } from '../../geometry/vector';
import type { Legend } from '../../picture/view/look';

export interface Topic {
  guid: string;
  /** What people call it by, unique within a project. BCF's Index; 0 for none. */
  number: number;
  /** An Index of 0 or less, which is written again while the topic has no number. */
  index?: number;
  serverId: string;
  title: string;
  description: string;
  type: string;
  status: string;
  /** BCF 1.0's own word for the status. */
  verbalStatus: string;
  priority: string;
  assignee: string;
  stage: string;
  labels: string[];
  /** Its calendar day is the one written here, in every time zone. */
  dueDate: string;
  author: string;
  created: string;
  modifiedBy: string;
  modified: string;
  /** The models that it is about. */
  files: ModelFile[];
  comments: Comment[];
  viewpoints: Viewpoint[];
  links: string[];
  documents: Document[];
  snippet?: Snippet;
  relatedTopics: string[];
  /** Plenum's own: the ids of the findings that it was made from, and where those are, as "Level 2, grid C-4". */
  findings: string[];
  location: string;
  brief?: Brief;
  /** What was decided about it in this project, oldest first. It is not sent. */
  history?: Decided[];
}

export const DECIDED_FIELDS = ['status', 'assignee', 'dueDate', 'priority'] as const;

export interface Decided {
  /** ISO 8601. */
  at: string;
  field: (typeof DECIDED_FIELDS)[number];
  from: string;
  to: string;
}

/** What Plenum knows of a topic that BCF has no field for. It travels in the topic's folder, where other tools ignore it. */
export interface Brief {
  /** What is asked of the assignee. */
  request: string;
  /** Where it depends on who has the topic: side B's `companies` are asked `counter`, and all others `own`. */
  requests?: { own: string; counter: string; companies: string[] };
  /** What was agreed: the notes of its findings, and the GUIDs of the comments that a meeting made. */
  notes?: string[];
  agreed?: string[];
  companies: string[];
  /** That of most of its findings first. */
  storeys: string[];
  /** "C-4 to C-7". Where the models have no grid, `area` names a room or a part of the plan. */
  grid: string;
  area: string;
  /** Such as "Depth", "120 mm". */
  facts: [label: string, value: string][];
  remarks: string[];
  legend: Legend['entries'];
  /** Side by side. Of what is set aside, and in a brief of an earlier release, only a few out of `elementCount`. */
  elements: BriefElement[];
  elementCount: number;
  /** Its models that the user has aligned, and by how much. */
  alignments: { model: string; how: string }[];
  /** The GUIDs of the viewpoints that Plenum drew for it. */
  views: { main?: string; closeUp?: string; section?: string; keyPlan?: string };
  /** What Plenum last wrote, so that sending it again can tell that from what people have written since. */
  written?: Pick<Topic, 'title' | 'description' | 'assignee' | 'priority'> & { subject: string; basis: string };
}

export interface BriefElement {
  name: string;
  noun: string;
  model: string;
  guid: string;
  toolId?: string;
  color: Color;
  system?: string;
  size?: string;
  /** Of its underside above the floor of `storey`. */
  height?: string;
  storey?: string;
}

export interface ModelFile {
  name: string;
  date: string;
  projectGuid: string;
  spatialGuid: string;
  source?: Source;
}

/** A file that is named by an address, or that travels in the archive. */
export type Source = { url: string } | { name: string; bytes: Uint8Array };

export interface Document {
  guid: string;
  description: string;
  source: Source;
  /** Its entry in BCF 3.0's list of documents. */
  listed?: { guid: string; description: string };
}

export interface Snippet {
  type: string;
  schema: string;
  source: Source;
}

export interface Comment {
  guid: string;
  author: string;
  date: string;
  text: string;
  /** The GUID of the viewpoint that it is about. */
  viewpoint: string;
  modifiedBy: string;
  modified: string;
  /** BCF 1.0 and 2.0 set the topic's status with each comment. */
  status: string;
  verbalStatus: string;
}

/** It never changes once it is made. */
export interface Viewpoint {
  guid: string;
  index?: number;
  camera?: BcfCamera;
  /** BCF 2.1 allows an orthographic camera beside a perspective one. */
  secondCamera?: BcfCamera;
  /** BCF 1.0 does not say which way its field of view runs. In Tekla BIMsight's snapshots it is across. */
  isAngleAcross?: boolean;
  selection: Component[];
  /** `exceptions` are hidden if the rest is visible, and the other way round. */
  visibility: { byDefault: boolean; exceptions: Component[] };
  shows: { spaces: boolean; spaceBoundaries: boolean; openings: boolean };
  /** Colours are six or eight upper-case hex digits; eight are ARGB. */
  coloring: { color: string; components: Component[] }[];
  /** Each direction points to the side that is cut away. */
  planes: { location: Vec3; direction: Vec3 }[];
  lines: [Vec3, Vec3][];
  bitmaps: Bitmap[];
  /** PNG or JPEG. */
  snapshot?: Uint8Array;
  /**
   * What BCF cannot hold of a view that was made in Plenum. It is kept in the project alone.
   * With it, the viewpoint is in the project's frame, and not in the coordinates of its topic's files.
   */
  own?: OwnView;
}

interface OwnView {
  camera: Camera;
  /** GlobalIds. If `veiled` is given, the coloured elements are in a spotlight. */
  ghosted: string[];
  veiled?: string[];
  surroundings?: Box;
  section?: Section;
  annotations: Annotation[];
}

export type BcfCamera = { eye: Vec3; direction: Vec3; up: Vec3; aspect?: number } & (
  | { /** Vertical, in degrees. */ fieldOfView: number }
  | { /** Metres from the bottom of an orthographic picture to its top. */ height: number }
);

export interface Component {
  guid: string;
  system?: string;
  toolId?: string;
}

export interface Bitmap {
  /** PNG or JPEG. */
  bytes: Uint8Array;
  location: Vec3;
  normal: Vec3;
  up: Vec3;
  height: number;
}

export const EXTENSION_NAMES = [
  'types',
  'statuses',
  'priorities',
  'labels',
  'users',
  'snippetTypes',
  'stages',
] as const;

/** The values that a project allows. */
export type Extensions = Record<(typeof EXTENSION_NAMES)[number], string[]>;

export const NO_EXTENSIONS: Extensions = {
  types: [],
  statuses: [],
  priorities: [],
  labels: [],
  users: [],
  snippetTypes: [],
  stages: [],
};

/** One archive's contents. */
export interface Bcf {
  project: { id: string; name: string };
  extensions: Extensions;
  topics: Topic[];
}

export const BLANK_TOPIC: Topic = {
  ...{ guid: '', number: 0, serverId: '', title: '', description: '', type: '', status: '', verbalStatus: '' },
  ...{
    priority: '',
    assignee: '',
    stage: '',
    labels: [],
    dueDate: '',
    author: '',
    created: '',
    modifiedBy: '',
    modified: '',
  },
  ...{
    files: [],
    comments: [],
    viewpoints: [],
    links: [],
    documents: [],
    relatedTopics: [],
    findings: [],
    location: '',
  },
};

export const BLANK_COMMENT: Comment = {
  guid: '',
  author: '',
  date: '',
  text: '',
  viewpoint: '',
  modifiedBy: '',
  modified: '',
  status: '',
  verbalStatus: '',
};

export const BLANK_VIEWPOINT: Viewpoint = {
  guid: '',
  selection: [],
  visibility: { byDefault: true, exceptions: [] },
  shows: { spaces: false, spaceBoundaries: false, openings: false },
  ...{ coloring: [], planes: [], lines: [], bitmaps: [] },
};

/** "2026-03-09", or empty. */
export const dueDayOf = ({ dueDate }: Topic): string => dueDate.slice(0, 10);

/** Tools name their statuses freely. These words end an issue, in the languages that BCF files mostly come in. */
const ENDED = [
  /^(closed|resolved|solved|done|fixed|complete|approved|accepted|rejected|cancell?ed|gesloten|opgelost|geschlossen|gelöst|erledigt|fermé|résolu|cerrad|resuelt|chius|risolt|lukket|stängd|suljettu)/i,
  /^(fechad|resolvid|zamknięt|rozwiązan[aey]$|uzavřen[aoýéá]?$|vyřešen[aoýéá]?$|lezárva|kapalı|kapatıldı|çözüldü)/i,
  // The participles alone: the nouns that start alike name work in hand.
  /^(закрыт|закрит|реш[её]н|вирішен|выполнен|устран[её]н|исправлен|заверш[её]н|отклон[её]н|отмен[её]н|принят|согласован|утвержд[её]н)[аоы]?(?!\p{L})/iu,
  /^(已?(关闭|關閉|完成|取消)|已(解决|解決|修复|修復|批准|拒绝|拒絕)|完了|終了|クローズ|却下|(解決|対応|承認|修正)済|解決$|닫힘|완료|종료|해결됨)(?!中|待|予定|\s*(대기|예정))/,
];

export const isOpenStatus = (status: string): boolean => !ENDED.some((words) => words.test(status.trim().normalize()));

/** `today` is a day such as "2026-03-09". */
export const isOverdue = (topic: Topic, today: string): boolean =>
  isOpenStatus(topic.status) && isKnownDate(topic.dueDate) && dueDayOf(topic) < today;
