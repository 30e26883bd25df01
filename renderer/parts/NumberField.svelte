<script lang="ts">
  import { parseTypedNumber, type Term } from '../../host/api/presentation';
  import Field from './Field.svelte';

  interface Props {
    label: string;
    value: number | undefined;
    commit: (value: number | undefined) => unknown;
    placeholder?: string;
    term?: Term;
    help?: string;
  }

  let { value, commit, ...rest }: Props = $props();
</script>

<Field
  {...rest}
  value={value === undefined ? undefined : String(+value.toPrecision(10))}
  commit={(text) => commit(text === undefined ? undefined : parseTypedNumber(text))}
/>
