/** What belongs to the person rather than the project. Kept in the browser's local storage. */
import type { UnitSystem } from '../../core/base/units';
import type { BcfVersion } from '../../core/exchange/bcf/write-viewpoint';
import { createSlice } from './slice';

export interface Settings {
  theme: 'system' | 'light' | 'dark';
  units: UnitSystem;
  /** The name on topics and comments. */
  author: string;
  bcfVersion: BcfVersion;
  bcfExtension: 'bcf' | 'bcfzip';
  showsKeyPlan: boolean;
  /** The project to open at the start; empty for none. */
  lastProjectId: string;
}

const KEY = 'plenum.settings';
const DEFAULTS: Settings = {
  theme: 'system',
  units: 'metric',
  author: '',
  bcfVersion: '2.1',
  bcfExtension: 'bcf',
  showsKeyPlan: true,
  lastProjectId: '',
};

/** A browser may forbid storage; settings then last as long as the page. */
function attempt<Result>(useStorage: () => Result): Result | undefined {
  try {
    return useStorage();
  } catch {
    return undefined;
  }
}

const stored = attempt(() => JSON.parse(localStorage.getItem(KEY) ?? '{}') as Partial<Settings>);

export const useSettings = createSlice<Settings>({ ...DEFAULTS, ...stored });
useSettings.subscribe((settings) => attempt(() => localStorage.setItem(KEY, JSON.stringify(settings))));

const darkScheme = matchMedia('(prefers-color-scheme: dark)');
/** Read only when told to: Chromium sends no event for a change that has been read before it. */
let systemIsDark = darkScheme.matches;
darkScheme.addEventListener('change', ({ matches }) => {
  systemIsDark = matches;
  useSettings.setState({});
});

export const isDark = ({ theme }: Settings = useSettings.getState()): boolean =>
  theme === 'system' ? systemIsDark : theme === 'dark';

export const useUnits = (): UnitSystem => useSettings((settings) => settings.units);
