import { leaveTool, useTool } from '../../store/view/tools';
import { Button } from '../controls/button';

export function ToolHint() {
  const hint = useTool(({ tool }) => tool?.hint);
  return (
    hint && (
      <p className="tool-hint floating row" role="status">
        <span className="grow">{hint}</span>
        <Button variant="quiet" onClick={leaveTool}>
          Done <kbd>Esc</kbd>
        </Button>
      </p>
    )
  );
}
