import { transfer } from 'comlink';
import type { CutPlane } from '../../core/geometry/clipping';
import type { Vec3 } from '../../core/geometry/vector';
import { elementId, modelIdOf, rowOf, type ElementId } from '../../core/model/federation/federation';
import { Scene } from '../../core/model/federation/scene';
import { capsOf, type Cap } from '../../core/picture/cut/caps';
import { cutElements, frameOf } from '../../core/picture/cut/cut';
import { NOT_CUT, type CutStyles } from '../../core/picture/view/cut-styles';
import { unpackScene, type PackedScene } from '../pool/parcels';

function elementsIn(styles: CutStyles): ElementId[] {
  const elements: ElementId[] = [];
  for (const [id, rows] of styles) rows.forEach((style, row) => style !== NOT_CUT && elements.push(elementId(id, row)));
  return elements;
}

/** Keeps the models, and the solids that it has prepared, so that dragging a plane stays quick. */
export class SectionApi {
  private scene = new Scene([]);

  async open(scene: PackedScene): Promise<void> {
    this.scene = new Scene(await unpackScene(scene));
  }

  /** By the first plane, within the others. `near` is a point on the site. */
  cut([plane, ...others]: readonly CutPlane[], styles: CutStyles, near: Vec3) {
    const frame = frameOf(plane, near);
    return { frame, cuts: cutElements(this.scene, elementsIn(styles), frame, others) };
  }

  caps(planes: readonly CutPlane[], styles: CutStyles, near: Vec3): Cap[] {
    const caps = planes.flatMap((plane) => {
      const { frame, cuts } = this.cut([plane, ...planes.filter((other) => other !== plane)], styles, near);
      return capsOf(cuts, frame, (element) => styles.get(modelIdOf(element))?.[rowOf(element)] ?? 0);
    });
    return transfer(
      caps,
      caps.flatMap(({ triangles, outlines }) => [triangles.buffer, outlines.buffer]),
    );
  }
}
