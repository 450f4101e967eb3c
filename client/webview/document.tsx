import type { JSX } from 'preact';
import type { Document } from '../../protocol/preview';

export function DocumentView({ title, format, text }: Document): JSX.Element {
  return (
    <section>
      <h2>{title}</h2>
      {format === 'html' ? (
        <>
          <iframe class="message" title={title} sandbox="" srcdoc={forFrame(text)} />
          <p class="muted footnote">Scripts, links and remote images are off.</p>
        </>
      ) : (
        <pre tabIndex={0}>{text}</pre>
      )}
    </section>
  );
}

/**
 * The frame inherits the panel's policy, which allows no inline style. Emails depend on it, so
 * their styles move to sheets that carry the panel's style nonce, which allows no script.
 */
function forFrame(html: string): string {
  const message = new DOMParser().parseFromString(html, 'text/html');
  const rules = [...message.querySelectorAll('[style]')].map((element, index) => {
    const declarations = (element.getAttribute('style') ?? '').replace(/[{}<]/g, '');
    element.removeAttribute('style');
    element.setAttribute('data-style', String(index));
    // The id in `:not` outweighs the message's own sheets, as an inline style would.
    return `[data-style="${index}"]:not(#_) { ${declarations} }`;
  });
  const sheet = message.head.appendChild(message.createElement('style'));
  sheet.textContent = rules.join('\n');
  const nonce = document.querySelector<HTMLLinkElement>('link[rel=stylesheet]')?.nonce ?? '';
  for (const style of message.querySelectorAll('style')) style.setAttribute('nonce', nonce);
  for (const link of message.querySelectorAll('a[href]')) {
    link.setAttribute('href', 'about:srcdoc#');
  }
  return `<!doctype html>${message.documentElement.outerHTML}`;
}
