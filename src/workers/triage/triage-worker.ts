import { expose } from 'comlink';
import { TriageApi } from './api';

expose(new TriageApi());
