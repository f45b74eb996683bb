import { useMemo, useState } from 'preact/hooks';
import { encode } from 'uqr';

/** The light margin that the standard asks for, in modules. */
const QUIET_ZONE = 4;

/** Dark on light in either theme, since not every camera reads the reverse. */
export function QrCode({ link }: { link: string }) {
  const [isLarge, setLarge] = useState(false);
  const { size, path } = useMemo(() => {
    const { size, data } = encode(link, { ecc: 'L', border: QUIET_ZONE });
    const squares = data.flatMap((row, y) =>
      row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : '')),
    );
    return { size, path: squares.join('') };
  }, [link]);
  return (
    <div class={isLarge ? 'qr-code large' : 'qr-code'}>
      <svg
        role="img"
        aria-label="QR code of the link"
        viewBox={`0 0 ${size} ${size}`}
        shape-rendering="crispEdges"
      >
        <rect width={size} height={size} fill="#fff" />
        <path d={path} fill="#000" />
      </svg>
      <button class="quiet" onClick={() => setLarge(!isLarge)}>
        {isLarge ? 'Make it small' : 'Enlarge for a class'}
      </button>
    </div>
  );
}
