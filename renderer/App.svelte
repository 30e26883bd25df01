<script lang="ts">
  import { onMount, untrack } from 'svelte';
  import HelpDialog from './parts/HelpDialog.svelte';
  import QuestionDialog from './parts/QuestionDialog.svelte';
  import ReadingStatus from './parts/ReadingStatus.svelte';
  import Sidebar from './parts/Sidebar.svelte';
  import Toolbar from './parts/Toolbar.svelte';
  import DifferenceScreen from './screens/DifferenceScreen.svelte';
  import HealthScreen from './screens/HealthScreen.svelte';
  import SludgeAgeScreen from './screens/SludgeAgeScreen.svelte';
  import StartScreen from './screens/StartScreen.svelte';
  import TestScreen from './screens/TestScreen.svelte';
  import { bridge, isDesktop } from './state/bridge';
  import { onKeyDown, perform } from './state/commands';
  import { droppedFiles } from './state/files';
  import { host } from './state/host.svelte';
  import { showOpenedProject } from './state/project-actions';
  import { importFiles, importPasted } from './state/test-actions';
  import { isInDialog, isTyping, typing } from './state/typing.svelte';
  import { ui } from './state/ui.svelte';

  const NOTICE_MS = 5000;

  onMount(() => {
    bridge.listen((event) => {
      if (event.type === 'state') host.accept(event.state);
      else if (event.type === 'command') perform(event.command);
      else typing.commit();
    });
    void ui.attempt(async () => (host.catalogue = await host.call('catalogue', {})));
  });

  const opened = $derived(host.state?.opened);
  $effect.pre(() => {
    if (opened !== undefined) untrack(showOpenedProject);
  });

  $effect.pre(() => {
    document.documentElement.dataset.theme = ui.dark ? 'dark' : 'light';
  });

  $effect(() => {
    if (!ui.notice || ui.notice.fault) return;
    const timer = setTimeout(() => (ui.notice = undefined), NOTICE_MS);
    return () => clearTimeout(timer);
  });

  function onDrop(event: DragEvent): void {
    const { dataTransfer } = event;
    if (!dataTransfer?.files.length) return;
    event.preventDefault();
    typing.commit();
    void ui.attempt(() => droppedFiles(dataTransfer).then(importFiles));
  }

  function onPaste({ clipboardData }: ClipboardEvent): void {
    const text = clipboardData?.getData('text/plain') ?? '';
    if (!isTyping() && !isInDialog() && text.trim().includes('\n')) void ui.attempt(() => importPasted(text));
  }

  function onLeave(event: BeforeUnloadEvent): void {
    if (isDesktop) return;
    if (host.state?.dirty || typing.unsaved) event.preventDefault();
    typing.commit();
  }
</script>

<svelte:window
  onkeydown={onKeyDown}
  ondragover={(event) => event.preventDefault()}
  ondrop={onDrop}
  onpaste={onPaste}
  onbeforeunload={onLeave}
  onbeforeinput={typing.beforeInput}
  oninput={typing.onInput}
  onchange={typing.begin}
  onfocusin={typing.begin}
  onfocusout={typing.begin}
/>
<svelte:head><title>{host.state?.projectName ? `${host.state.projectName} – ` : ''}Rateshape</title></svelte:head>

<div class="frame">
  {#if host.state && host.catalogue}
    <Toolbar state={host.state} />
    <Sidebar state={host.state} />
  {/if}
  <main>
    {#if host.state?.trouble}<p class="caution" role="alert">{host.state.trouble}</p>{/if}
    {#if ui.notice?.fault}
      <div class="fault" role="alert">
        <p>{ui.notice.text}</p>
        <button onclick={() => (ui.notice = undefined)}>Dismiss</button>
      </div>
    {/if}
    {#if host.state && host.catalogue}
      {#if ui.test}
        {#key `${opened} ${ui.test.id}`}<TestScreen test={ui.test} catalogue={host.catalogue} />{/key}
      {:else if ui.screen === 'health'}
        <HealthScreen />
      {:else if ui.screen === 'difference'}
        <DifferenceScreen />
      {:else if ui.screen === 'sludgeAge'}
        <SludgeAgeScreen />
      {:else}
        <StartScreen state={host.state} catalogue={host.catalogue} />
      {/if}
    {/if}
    <div role="status">
      {#if ui.notice && !ui.notice.fault && !host.state?.reading}<p class="toast">{ui.notice.text}</p>{/if}
      <ReadingStatus />
    </div>
  </main>
</div>
{#if ui.question}<QuestionDialog />{/if}
{#if ui.helpOpen}<HelpDialog />{/if}

<style>
  .frame {
    display: grid;
    grid-template: auto minmax(0, 1fr) / 12.5rem minmax(0, 1fr);
    height: 100vh;
  }
  main {
    display: flex;
    flex-direction: column;
    grid-area: 2 / 2;
    min-height: 0;
  }
  .fault {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: 1rem;
    padding: 0.5rem 1rem;
    border-left: 4px solid var(--fault);
    background: var(--caution);
  }
  .toast {
    position: fixed;
    right: 1rem;
    bottom: 1rem;
    max-width: 30rem;
    padding: 0.5rem 1rem;
    border-radius: 6px;
    background: var(--ink);
    color: var(--surface);
  }
</style>
