import { BufferAttribute, BufferGeometry, InstancedBufferGeometry, LineSegments, Material, Mesh, Scene } from 'three';
import { expect, test } from 'vitest';
import { slicesOf } from './slices';

const withCorners = (geometry, corners) => geometry.setIndex(new BufferAttribute(new Uint32Array(corners), 1));
const clear = Object.assign(new Material(), { transparent: true });

test('slices hold every drawn corner once, pass by pass, and keep to their size', () => {
  const shared = withCorners(new BufferGeometry(), 900);
  const copied = withCorners(Object.assign(new InstancedBufferGeometry(), { instanceCount: 10 }), 90);
  const shortened = withCorners(new BufferGeometry(), 1000);
  shortened.setDrawRange(0, 400);
  const scene = new Scene().add(
    Object.assign(new LineSegments(shortened, clear), { name: 'edges', renderOrder: 2 }),
    Object.assign(new Mesh(shared, clear), { name: 'ghost', renderOrder: 1 }),
    Object.assign(new Mesh(shared), { name: 'solid' }),
    Object.assign(new Mesh(copied), { name: 'copies' }),
    Object.assign(new Mesh(shared), { name: 'hidden', visible: false }),
  );
  const slices = [...slicesOf(scene, 200)].map((slice) =>
    slice.map(({ object, start, count }) => `${object.name} ${start}-${start + count}`),
  );
  expect(slices).toEqual([
    ['solid 0-600'],
    ['solid 600-900', 'copies 0-30'],
    ['copies 30-90'],
    ['ghost 0-600'],
    ['ghost 600-900'],
    ['edges 0-400'],
  ]);
});
