import { useState, type ReactNode } from 'react';
import { Dialog, showDialog } from './dialog';
import { Field, TextInput } from './fields';

export async function confirm(title: string, message: ReactNode, label: string): Promise<boolean> {
  let isConfirmed = false;
  await showDialog(
    <Dialog title={title} action={{ label, run: () => (isConfirmed = true) }}>
      <p>{message}</p>
    </Dialog>,
  );
  return isConfirmed;
}

interface Question {
  title: string;
  label: string;
  initial?: string;
  hint?: string;
  action?: string;
}

function TextQuestion({
  title,
  label,
  initial = '',
  hint,
  action = 'Save',
  onAnswer,
}: Question & { onAnswer: (text: string) => void }) {
  const [text, setText] = useState(initial);
  return (
    <Dialog title={title} action={{ label: action, run: () => onAnswer(text.trim()), disabled: text.trim() === '' }}>
      <Field label={label}>
        <TextInput value={text} onChange={setText} />
      </Field>
      {hint && <p className="muted small">{hint}</p>}
    </Dialog>
  );
}

/** Undefined if the user cancels; never blank. */
export async function askText(question: Question): Promise<string | undefined> {
  let answer: string | undefined;
  await showDialog(<TextQuestion {...question} onAnswer={(text) => (answer = text)} />);
  return answer;
}
