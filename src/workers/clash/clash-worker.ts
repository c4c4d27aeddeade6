import { expose } from 'comlink';
import { ClashApi } from './api';

expose(new ClashApi());
