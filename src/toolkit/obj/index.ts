export type { Bounds } from '../shared/model/bounds.js';
export { type LoadObjOptions, loadObj, type ObjFile, type ObjModel, type ObjSource } from './load-obj.js';
