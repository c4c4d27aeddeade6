import { expose } from 'comlink';
import { SectionApi } from '../section-api';

expose(new SectionApi());
