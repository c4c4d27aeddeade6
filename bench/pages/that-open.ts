/** Opens the chosen files with IfcLoader of That Open, in a view of the size that Plenum's has. */
import * as OBC from '@thatopen/components';
import workerUrl from '@thatopen/fragments/worker?url';
import wasmUrl from 'web-ifc/web-ifc.wasm?url';

const input = document.querySelector('input') as HTMLInputElement;
const output = document.querySelector('output') as HTMLElement;

const components = new OBC.Components();
const world = components.get(OBC.Worlds).create<OBC.SimpleScene, OBC.SimpleCamera, OBC.SimpleRenderer>();
world.scene = new OBC.SimpleScene(components);
const renderer = (world.renderer = new OBC.SimpleRenderer(components, document.querySelector('div') as HTMLElement));
// It draws once, at the end, so that drawing in software takes nothing from its loading.
renderer.mode = OBC.RendererMode.MANUAL;
world.camera = new OBC.SimpleCamera(components);
world.scene.setup();
components.init();

const fragments = components.get(OBC.FragmentsManager);
fragments.init(workerUrl);
const loader = components.get(OBC.IfcLoader);
await loader.setup({
  autoSetWasm: false,
  wasm: { path: new URL('.', new URL(wasmUrl, location.href)).href, absolute: true },
});

async function open(files: File[]): Promise<void> {
  for (const file of files) {
    const model = await loader.load(new Uint8Array(await file.arrayBuffer()), true, file.name);
    model.useCamera(world.camera.three);
    world.scene.three.add(model.object);
  }
  await world.camera.controls.fitToBox(world.scene.three, false);
  world.camera.controls.update(0);
  await fragments.core.update(true);
  renderer.three.render(world.scene.three, world.camera.three);
  const context = renderer.three.getContext();
  context.readPixels(0, 0, 1, 1, context.RGBA, context.UNSIGNED_BYTE, new Uint8Array(4));
}

input.onchange = () =>
  open([...(input.files ?? [])]).then(
    () => (output.textContent = 'Done'),
    (error: unknown) => (output.textContent = String(error)),
  );
input.disabled = false;
