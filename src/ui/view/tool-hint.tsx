import { useDerived } from '../../store/base/slice';
import { leaveTool, useTool, type ToolSwitch } from '../../store/view/tools';
import { Button } from '../controls/button';

function Switch({ setting: { label, key, isOn, toggle } }: { setting: ToolSwitch }) {
  return (
    <Button variant="quiet" aria-pressed={useDerived(isOn)} onClick={toggle}>
      {label} <kbd>{key}</kbd>
    </Button>
  );
}

export function ToolHint() {
  const tool = useTool((state) => state.tool);
  return (
    tool && (
      <p className="tool-hint floating row" role="status">
        <span className="grow">{tool.hint}</span>
        {tool.switches?.map((setting) => (
          <Switch key={setting.key} setting={setting} />
        ))}
        <Button variant="quiet" onClick={leaveTool}>
          Done <kbd>Esc</kbd>
        </Button>
      </p>
    )
  );
}
