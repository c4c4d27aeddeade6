import { useCallback, type ComponentProps } from 'react';

/** An image from its bytes. Its address lives as long as the element. */
export function Picture({ bytes, ...rest }: { bytes: Uint8Array } & ComponentProps<'img'>) {
  const show = useCallback(
    (image: HTMLImageElement) => {
      const url = URL.createObjectURL(new Blob([bytes as BlobPart]));
      image.src = url;
      // Revoking it before it has loaded would log an error.
      return () =>
        void image
          .decode()
          .catch(() => {})
          .then(() => URL.revokeObjectURL(url));
    },
    [bytes],
  );
  return <img ref={show} alt="" decoding="async" {...rest} />;
}
