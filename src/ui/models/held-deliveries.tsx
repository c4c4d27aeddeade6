import { describeHold, holdsIn } from '../../core/model/revision/held';
import { useUnits } from '../../store/base/settings';
import { acceptDelivery } from '../../store/models/models';
import { useFederation } from '../../store/project/project';
import { Callout } from '../controls/blocks';
import { Button } from '../controls/button';

export default function HeldDeliveries() {
  const units = useUnits();
  return holdsIn(useFederation()).map((hold) => (
    <Callout
      key={hold.members[0].id}
      tone="warning"
      action={<Button onClick={() => acceptDelivery(hold.members.map(({ id }) => id))}>Accept</Button>}
    >
      {describeHold(hold, units)}. It resolves nothing until you replace or accept it.
    </Callout>
  ));
}
