import { Bookmark, Plus } from 'lucide-react';
import { EVERYTHING } from '../../core/query/query';
import { useProject } from '../../store/project/project';
import { Empty } from '../controls/blocks';
import { Button } from '../controls/button';
import { Dialog } from '../controls/dialog';
import { editSet, SetList } from './set-list';

export default function SelectionSets() {
  const hasSets = useProject(({ sets }) => sets.length > 0);
  return (
    <Dialog
      title="Selection sets"
      width={560}
      buttons={
        <Button icon={Plus} onClick={() => editSet({ name: '', query: EVERYTHING })}>
          New set
        </Button>
      }
    >
      {hasSets ? (
        <SetList />
      ) : (
        <Empty
          icon={Bookmark}
          title="No sets yet"
          text="A set is a saved query. Any test can use it, and it follows the models as they change. Drop Navisworks' search sets on the page to import them."
        />
      )}
    </Dialog>
  );
}
