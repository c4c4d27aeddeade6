import { expose } from 'comlink';
import { ViewshedApi } from '../viewshed-api';

expose(new ViewshedApi());
