// Builds the package when npm installs or packs it.
import { execSync } from 'node:child_process';

// To install from git, npm first installs the clone's packages with this set, and then runs this script again to pack it.
const isBeforePacking = Boolean(process.env._PACOTE_NO_PREPARE_);
if (!isBeforePacking) execSync('npm run build', { stdio: 'inherit' });
