import { CircleAlert } from 'lucide-react';
import { Component, type ReactNode } from 'react';
import { messageOf } from '../../core/base/errors';
import { Empty } from './blocks';
import { Button } from './button';

/** Keeps a fault in one part of the page from taking down the rest. */
export class Guard extends Component<{ children: ReactNode }, { fault: string | null }> {
  override state = { fault: null };

  static getDerivedStateFromError = (error: unknown) => ({ fault: messageOf(error) });

  override render() {
    if (this.state.fault === null) return this.props.children;
    return (
      <Empty icon={CircleAlert} title="This part of the page has stopped" text={this.state.fault}>
        <Button onClick={() => this.setState({ fault: null })}>Try again</Button>
      </Empty>
    );
  }
}
