<script lang="ts">
  import { parseTypedList, type Term } from '../../host/api/presentation';
  import Field from './Field.svelte';

  interface Props {
    label: string;
    values: number[] | undefined;
    commit: (values: number[] | undefined) => unknown;
    placeholder?: string;
    term?: Term;
    help?: string;
  }

  let { values, commit, ...rest }: Props = $props();
</script>

<Field
  {...rest}
  value={values?.map((value) => +value.toPrecision(7)).join('; ')}
  commit={(text) => commit(text === undefined ? undefined : parseTypedList(text))}
/>
