import { FolderKanban, Trash2 } from 'lucide-react';
import { useEffect, useState } from 'react';
import { counted, formatMoment } from '../../core/base/text';
import { reportError } from '../../store/base/notices';
import { useSaving } from '../../store/storage/autosave';
import { listProjects, type ProjectHeader } from '../../store/storage/database';
import { openProject, removeProject } from '../../store/storage/projects';
import { confirm } from '../controls/ask';
import { Empty } from '../controls/blocks';
import { Button, IconButton } from '../controls/button';
import type { Command } from '../controls/command';
import { withMenu } from '../controls/context-menu';
import { Dialog, useCloseDialog } from '../controls/dialog';

export default function ProjectList() {
  const [headers, setHeaders] = useState<ProjectHeader[]>();
  const { projectId, revision } = useSaving();
  const close = useCloseDialog();
  useEffect(() => void listProjects().then(setHeaders, reportError), [revision]);

  async function remove({ id, name }: ProjectHeader): Promise<void> {
    if (
      !(await confirm(
        'Delete this project?',
        `"${name}" and all its statuses and topics will be deleted from this browser. This cannot be undone.`,
        'Delete',
      ))
    )
      return;
    await removeProject(id);
    setHeaders(await listProjects());
  }

  const open = ({ id }: ProjectHeader) => (close(), openProject(id));
  const menuOf = (header: ProjectHeader): Command[][] => [
    [
      { label: 'Open', icon: FolderKanban, isEnabled: () => header.id !== projectId, run: () => open(header) },
      { label: 'Delete', icon: Trash2, run: () => remove(header) },
    ],
  ];

  return (
    <Dialog title="Projects in this browser" width={520}>
      {headers?.length === 0 && (
        <Empty
          icon={FolderKanban}
          title="None yet"
          text="A project saves itself here as soon as it has a model or a topic."
        />
      )}
      {headers?.map((header) => (
        <div key={header.id} className="row" role="group" aria-label={header.name} {...withMenu(() => menuOf(header))}>
          <div className="grow">
            <h3 className="clip">{header.name}</h3>
            <p className="muted small">
              {counted(header.modelCount, 'model')}, saved {formatMoment(header.savedAt)}
            </p>
          </div>
          {header.id === projectId ? (
            <span className="badge">Open now</span>
          ) : (
            <Button onClick={() => open(header)}>Open</Button>
          )}
          <IconButton icon={Trash2} label="Delete" onClick={() => remove(header)} />
        </div>
      ))}
    </Dialog>
  );
}
