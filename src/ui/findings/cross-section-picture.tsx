import { useEffect, useRef } from 'react';
import { describeCrossSection, sketchOfCrossSection } from '../../core/features/heights/draw-cross-section';
import type { CrossSection } from '../../core/findings/cross-section';
import { useUnits } from '../../store/base/settings';
import { contextOf, paintSprites } from '../../viewer/paint-sprite';

const ASPECT = 1.85;

/** `width` is in pixels. */
export default function CrossSectionPicture({ section, width }: { section: CrossSection; width: number }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const units = useUnits();
  const size = { width, height: Math.round(width / ASPECT), ratio: Math.max(2, Math.ceil(devicePixelRatio)) };
  const { height, ratio } = size;
  useEffect(() => {
    if (!canvas.current) return;
    const context = contextOf(canvas.current, { willReadFrequently: true });
    context.reset();
    context.scale(ratio, ratio);
    paintSprites(context, sketchOfCrossSection(section, { width, height, ratio }, units).sprites);
  }, [section, width, height, ratio, units]);
  return (
    <canvas
      ref={canvas}
      className="cross-section"
      width={ratio * width}
      height={ratio * height}
      role="img"
      aria-label={describeCrossSection(section, units)}
    />
  );
}
