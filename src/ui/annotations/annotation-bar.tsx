import { AlignStartVertical, Pencil, Undo2 } from 'lucide-react';
import { counted } from '../../core/base/text';
import type { Annotation, Tag } from '../../core/features/annotations/annotation';
import { arrangeBoxes, ARRANGEMENTS } from '../../core/features/annotations/arrange-tags';
import { saveAnnotations, useAnnotating } from '../../store/annotations/annotations';
import { useProject } from '../../store/project/project';
import { useTool } from '../../store/view/tools';
import { viewport } from '../../store/view/viewport';
import { Button, IconButton } from '../controls/button';
import { CommandIcon } from '../controls/command-controls';
import { ColorInput } from '../controls/fields';
import { Menu, MenuItem } from '../controls/menu';
import { shownOffsetOf } from './annotation-handles';
import { ANNOTATION_COMMANDS } from './commands';
import { writeText } from './redline-tools';

function arrange(tags: Tag[], how: keyof typeof ARRANGEMENTS): void {
  const shown = tags.flatMap((tag) => {
    const placed = viewport()?.placedTags.get(tag.id);
    return placed ? [{ tag, box: placed.box }] : [];
  });
  const shifts = arrangeBoxes(
    shown.map(({ box }) => box),
    how,
  );
  saveAnnotations(
    ARRANGEMENTS[how],
    shown.map(({ tag }, i): Annotation => ({
      ...tag,
      offset: [shownOffsetOf(tag.id)[0] + shifts[i][0], shownOffsetOf(tag.id)[1] + shifts[i][1]],
    })),
  );
}

/** What can be done with the chosen annotations. */
export function AnnotationBar() {
  const ids = useAnnotating((state) => state.chosen);
  const chosen = useProject((project) => project.annotations).filter(({ id }) => ids.has(id));
  const hasTool = useTool(({ tool }) => tool !== null);
  const [tags, redlines] = [chosen.filter((one) => one.type === 'tag'), chosen.filter((one) => one.type === 'redline')];
  if (chosen.length === 0 || hasTool) return null;
  function recolor(color: string): void {
    useAnnotating.setState({ color });
    saveAnnotations(
      'Recolour markup',
      redlines.map((redline) => ({ ...redline, color })),
    );
  }
  return (
    <div className="tool-hint floating row" role="group" aria-label="Chosen annotations">
      <span className="muted small">{counted(chosen.length, 'annotation')}</span>
      {redlines.length > 0 && (
        <ColorInput aria-label="Colour" style={{ width: 36 }} value={redlines[0].color} onChange={recolor} />
      )}
      {chosen.length === 1 && redlines[0]?.shape === 'text' && (
        <IconButton icon={Pencil} label="Edit the text" onClick={() => writeText(redlines[0])} />
      )}
      {tags.length > 1 && (
        <Menu
          trigger={
            <Button variant="quiet" icon={AlignStartVertical}>
              Arrange
            </Button>
          }
        >
          {(Object.keys(ARRANGEMENTS) as (keyof typeof ARRANGEMENTS)[]).map((how) => (
            <MenuItem key={how} onSelect={() => arrange(tags, how)}>
              {ARRANGEMENTS[how]}
            </MenuItem>
          ))}
        </Menu>
      )}
      {tags.some(({ offset }) => offset) && (
        <IconButton
          icon={Undo2}
          label="Let the tags place themselves"
          onClick={() =>
            saveAnnotations(
              'Free tags',
              tags.map((tag) => ({ ...tag, offset: undefined })),
            )
          }
        />
      )}
      <CommandIcon command={ANNOTATION_COMMANDS.remove} />
    </div>
  );
}
