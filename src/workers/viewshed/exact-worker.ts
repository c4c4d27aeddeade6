import { expose } from 'comlink';
import { ExactApi } from './exact-api';

expose(new ExactApi());
