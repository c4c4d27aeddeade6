/** The parts of the folder's dialog that are about its model files. */
import type { ReactNode } from 'react';
import { capitalize, formatCount } from '../../core/base/text';
import type { Session } from '../../store/folder/session';
import { useFolder } from '../../store/folder/state';
import { Button } from '../controls/button';
import { useCloseDialog } from '../controls/dialog';
import { Checkbox } from '../controls/fields';

const Row = ({ path, note, children }: { path: string; note?: string; children: ReactNode }) => (
  <div className="row" role="group" aria-label={path}>
    <div className="grow delivery-note">
      {path}
      {note && <p className="muted small">{capitalize(note)}</p>}
    </div>
    {children}
  </div>
);

export function Deliveries({ session: { deliveries } }: { session: Session }) {
  const { offered, held, setAside, remarks } = useFolder();
  const copies = setAside.filter(({ isFolder, why }) => !isFolder && why);
  const close = useCloseDialog();
  const ignoring = (ignore: () => void) => (
    <Button variant="quiet" onClick={ignore}>
      Ignore
    </Button>
  );
  return (
    <section className="stack tight" aria-label="Deliveries">
      <h3>Deliveries</h3>
      {offered.length + held.length + copies.length === 0 && (
        <p className="muted">None is new. An IFC file that is put in the folder, or replaced there, is offered here.</p>
      )}
      {offered.map((delivery) => (
        <Row key={delivery.digest} path={delivery.path}>
          {ignoring(() => deliveries.ignore(delivery))}
          <Button onClick={() => (close(), deliveries.open([delivery]))}>Open</Button>
        </Row>
      ))}
      {offered.length > 1 && (
        <Button onClick={() => (close(), deliveries.open(offered))}>Open all {offered.length}</Button>
      )}
      {held.map((one) => (
        <Row key={one.path} path={one.path} note={one.trouble ?? 'Still being copied, or its end is missing.'}>
          {ignoring(() => deliveries.ignore(one))}
        </Row>
      ))}
      {copies.map(({ path, why }) => (
        <Row key={path} path={path} note={`Left out, since ${why}.`}>
          {ignoring(() => deliveries.choose(path, true))}
          <Button variant="quiet" onClick={() => deliveries.choose(path, false)}>
            Include
          </Button>
        </Row>
      ))}
      {remarks.map((line) => (
        <p key={line} className="muted small delivery-note">
          {line}
        </p>
      ))}
    </section>
  );
}

export function Subfolders({ session: { deliveries, shared, place } }: { session: Session }) {
  const { subfolders, setAside } = useFolder();
  const files = setAside.flatMap(({ path, isFolder, why }) => (isFolder || why ? [] : path));
  const whyOf = (path: string) => setAside.find((one) => one.path === path)?.why;
  const isOn = (path: string) => !(shared.inbox.isIgnored(path) ?? whyOf(path));
  const paths = [...subfolders, ...files];
  const off = paths.filter((path) => !isOn(path)).length;
  if (paths.length === 0 && !('handle' in place)) return null;
  return (
    <details className="subfolders">
      <summary>Subfolders {off > 0 && <span className="muted">({formatCount(off)} ignored)</span>}</summary>
      <ul aria-label="Subfolders">
        {paths.map((path) => (
          <li key={path}>
            <Checkbox value={isOn(path)} onChange={(isWanted) => deliveries.choose(path, !isWanted)}>
              {path} {whyOf(path) && <span className="muted small">{capitalize(whyOf(path) ?? '')}</span>}
            </Checkbox>
          </li>
        ))}
      </ul>
      <p className="muted small">
        Models are taken only from those that are ticked. This holds for everyone, and for the nightly run.
        {'handle' in place &&
          ' If one is missing here, rename it: this browser hides names that end in a dot or a space, or hold invisible characters.'}
      </p>
    </details>
  );
}
