import { useSettings } from '../../store/base/settings';
import { askText } from './ask';

/** Asks once. False if the user will not say. */
export async function ensureAuthor(): Promise<boolean> {
  if (useSettings.getState().author.trim()) return true;
  const author = await askText({
    title: 'Who is writing?',
    label: 'Your name or email address',
    hint: 'It goes on your topics, comments and decisions. You can change it in the settings.',
    action: 'Continue',
  });
  if (author) useSettings.setState({ author });
  return author !== undefined;
}

export const asAuthor = async (action: () => unknown): Promise<unknown> => (await ensureAuthor()) && action();
