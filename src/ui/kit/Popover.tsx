import type { LucideIcon } from 'lucide-preact';
import type { ComponentChildren, VNode } from 'preact';
import { useId, useRef, useState } from 'preact/hooks';
import { Button } from './Button.tsx';

const MARGIN = 8;

interface PopoverProps {
  icon: LucideIcon;
  label: string;
  /** In pixels. */
  width: number;
  children: ComponentChildren;
}

/** A button, and the panel that it opens below itself. Choosing a `.menu-item` closes it. */
export function Popover({ icon, label, width, children }: PopoverProps): VNode {
  const id = useId();
  const [used, setUsed] = useState(false);
  const opener = useRef<HTMLElement>(null);
  const panel = useRef<HTMLDivElement>(null);

  function place({ currentTarget }: { currentTarget: HTMLElement }): void {
    setUsed(true);
    opener.current = currentTarget;
    const { right, bottom } = currentTarget.getBoundingClientRect();
    Object.assign(panel.current?.style ?? {}, {
      width: `${width}px`,
      top: `${bottom + MARGIN}px`,
      left: `${Math.max(MARGIN, right - width)}px`,
      maxHeight: `${innerHeight - bottom - 2 * MARGIN}px`,
    });
  }

  function closeOnChoice({ target }: Event): void {
    if (target instanceof Element && target.closest('.menu-item')) panel.current?.hidePopover();
    // What was clicked may be gone by then, and the focus with it.
    requestAnimationFrame(() => {
      if (document.activeElement !== document.body) return;
      (panel.current?.matches(':popover-open') ? panel.current : opener.current)?.focus();
    });
  }

  return (
    <>
      <Button icon={icon} label={label} popovertarget={id} onClick={place} />
      <div
        ref={panel}
        id={id}
        popover="auto"
        class="popover"
        role="group"
        tabIndex={-1}
        aria-label={label}
        onClick={closeOnChoice}
      >
        {used && children}
      </div>
    </>
  );
}

export function MenuItem(props: { icon: LucideIcon; onClick: () => void; children: string }): VNode {
  return (
    <button type="button" class="menu-item" onClick={props.onClick}>
      <props.icon size={16} aria-hidden />
      <bdi class="truncate">{props.children}</bdi>
    </button>
  );
}
