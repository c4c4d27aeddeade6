import { FileText, Grid3x3, Image, MessageSquarePlus, Share } from 'lucide-react';
import { toAsciiGrid } from '../../core/features/viewshed/ascii-grid';
import { describeCoverage, percentOf } from '../../core/features/viewshed/survey';
import { saveFile } from '../../store/base/files';
import { useSettings } from '../../store/base/settings';
import { project } from '../../store/project/project';
import { addTopicOfView } from '../../store/topics/topics';
import { captureView } from '../../store/topics/viewpoints';
import type { ViewshedResult } from '../../store/viewshed/viewshed';
import { Button } from '../controls/button';
import { Menu, MenuItem, MenuSeparator } from '../controls/menu';
import { asAuthor } from '../controls/author';
import { addTopic, showReport } from '../topics/commands';

export function ExportMenu({ result }: { result: ViewshedResult }) {
  const { surface, observers, areas, map, counts } = result;
  const location = surface.settings.level?.name ?? 'Site';
  const fileName = `Viewshed, ${location}`;
  const fieldsOfTopic = () => ({
    title: `Visibility, ${location}: ${percentOf(areas.seen, areas.total)} seen`,
    description: describeCoverage(
      surface.federation,
      { ...surface.settings, observers },
      result,
      useSettings.getState().units,
    ),
    location,
  });
  async function report(): Promise<void> {
    await addTopicOfView(fieldsOfTopic());
    await showReport(project().topics.slice(-1));
  }
  async function savePicture(): Promise<void> {
    const png = (await captureView(true))?.snapshot;
    if (png) saveFile(`${fileName}.png`, png);
  }
  return (
    <Menu trigger={<Button icon={Share}>Send</Button>}>
      <MenuItem icon={MessageSquarePlus} onSelect={() => addTopic(fieldsOfTopic())}>
        Add to Issues
      </MenuItem>
      <MenuItem icon={FileText} onSelect={() => asAuthor(report)}>
        Word report
      </MenuItem>
      <MenuSeparator />
      <MenuItem icon={Image} onSelect={savePicture}>
        Picture (PNG)
      </MenuItem>
      <MenuItem icon={Grid3x3} onSelect={() => saveFile(`${fileName}.asc`, toAsciiGrid(map.grid, counts))}>
        ESRI ASCII grid
      </MenuItem>
    </Menu>
  );
}
