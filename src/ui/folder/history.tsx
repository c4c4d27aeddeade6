import { lazy, Suspense, type ComponentProps } from 'react';
import type { SubjectName } from '../../core/project/shared/history';
import { useFolder } from '../../store/folder/state';

const DeedList = lazy(() => import('./deed-list'));

const SUBJECTS: Record<string, SubjectName[]> = {
  findings: ['decisions', 'openings/result/openings'],
  topics: ['topics'],
};

/** Only a project in a folder has one. */
export function History({ of, items }: { of: 'findings' | 'topics' } & Pick<ComponentProps<typeof DeedList>, 'items'>) {
  const isShared = useFolder(({ name }) => name !== undefined);
  return <Suspense>{isShared && <DeedList of={SUBJECTS[of]} items={items} />}</Suspense>;
}
