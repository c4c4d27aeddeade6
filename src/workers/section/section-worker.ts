import { expose } from 'comlink';
import { SectionApi } from './api';

expose(new SectionApi());
