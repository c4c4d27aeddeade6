/** The parts of a report that can each have their own paragraph style. */
export const PART_LABELS = {
  title: 'Title',
  subtitle: 'Project name',
  heading1: 'Section heading',
  heading2: 'Issue heading',
  heading3: 'Minor heading',
  body: 'Description',
  label: 'Table heading',
  cell: 'Table text',
  caption: 'Picture caption',
  byline: 'Comment author and date',
  comment: 'Comment text',
  contentsHeading: 'Contents heading',
  contents1: 'Contents: section',
  contents2: 'Contents: issue',
};

export type ReportPart = keyof typeof PART_LABELS;

export const REPORT_PARTS = Object.keys(PART_LABELS) as ReportPart[];

/** Chooses the style that Plenum adds for the part, in the template's own font. */
export const OWN_STYLE = '';

/** A style's id or name, or `OWN_STYLE`. A part that is left out gets the proposed style. */
export type StyleChoice = Partial<Record<ReportPart, string>>;
