import { Bookmark, Map, PaintBucket, Trash2 } from 'lucide-react';
import { lazy } from 'react';
import { formatDistance } from '../../core/base/units';
import { levelsOf } from '../../core/building/places/levels';
import { useUnits } from '../../store/base/settings';
import { turnToHeight } from '../../store/key-plan/storey';
import { edit, useFederation, useProject } from '../../store/project/project';
import { openViewpoint, saveView } from '../../store/topics/viewpoints';
import { openPlan, useSection } from '../../store/view/section';
import { AnnotationList } from '../annotations/annotation-list';
import { BUILDING_COMMANDS } from '../building/commands';
import { askText } from '../controls/ask';
import { Empty, Section } from '../controls/blocks';
import { Button, IconButton } from '../controls/button';
import { CommandButton } from '../controls/command-controls';
import { withMenu } from '../controls/context-menu';
import { showDialog } from '../controls/dialog';
import { SECTION_COMMANDS } from './commands';
import { DrawingForm, SectionForm } from './section-form';

const HatchTable = lazy(() => import('./hatch-table'));

function Drawings() {
  const levels = levelsOf(useFederation());
  const units = useUnits();
  const drawing = useSection(({ section }) => section.drawing);
  return (
    <>
      <div className="pick-list">
        {levels.toReversed().map((level) => (
          <button
            key={`${level.name} ${level.elevation}`}
            className="row"
            aria-pressed={drawing?.kind === 'plan' && drawing.elevation === level.elevation}
            onClick={() => openPlan(level)}
            {...withMenu(() => {
              turnToHeight(level.elevation);
              return [[{ label: 'Open the plan', icon: Map, run: () => openPlan(level) }], 'storey'];
            })}
          >
            <span className="grow clip">{level.name}</span>
            <span className="muted small number">{formatDistance(level.elevation, units)}</span>
          </button>
        ))}
      </div>
      {levels.length === 0 && (
        <p className="muted small">The models have no storeys. A level cut and the top view give a plan.</p>
      )}
      {drawing ? (
        <DrawingForm drawing={drawing} />
      ) : (
        <div className="row wrap">
          <CommandButton command={SECTION_COMMANDS.elevation} />
          {levels.length > 0 && <CommandButton command={BUILDING_COMMANDS.storeys} variant="quiet" />}
        </div>
      )}
    </>
  );
}

function SavedViews() {
  const views = useProject((project) => project.views);
  const remove = (id: string) => edit('Delete a view', { views: views.filter((view) => view.id !== id) });
  async function save(): Promise<void> {
    const name = await askText({
      title: 'Save this view',
      label: 'Name',
      initial: `View ${views.length + 1}`,
      hint: 'It keeps the camera, sections, selection, visibility, colours and markup.',
    });
    if (name) await saveView(name);
  }
  return (
    <>
      <div className="pick-list">
        {views.map((view) => (
          <div
            key={view.id}
            className="row"
            {...withMenu(
              () => (
                openViewpoint(view.viewpoint),
                ['savedView', [{ label: 'Delete the view', icon: Trash2, run: () => remove(view.id) }]]
              ),
            )}
          >
            <button className="grow clip" onClick={() => openViewpoint(view.viewpoint)}>
              {view.name}
            </button>
            <IconButton icon={Trash2} label={`Delete ${view.name}`} onClick={() => remove(view.id)} />
          </div>
        ))}
      </div>
      <Button icon={Bookmark} onClick={save}>
        Save this view
      </Button>
    </>
  );
}

export default function ViewsPanel() {
  if (useFederation().members.length === 0) {
    return (
      <Empty
        icon={Bookmark}
        title="Plans and sections"
        text="Plans, elevations, sections, measurements and saved views are kept here."
      />
    );
  }
  return (
    <div className="scroll">
      <Section title="Plans and elevations">
        <Drawings />
      </Section>
      <Section title="Sections">
        <SectionForm />
        <Button variant="quiet" icon={PaintBucket} onClick={() => showDialog(<HatchTable />)}>
          Hatches by material
        </Button>
      </Section>
      <Section title="Saved views">
        <SavedViews />
      </Section>
      <AnnotationList />
    </div>
  );
}
