<script lang="ts">
  import { parseTypedNumber, type Term } from '../../host/api/presentation';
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

<!-- A comma separates only when a space follows, since it may also be a decimal mark. -->
<Field
  {...rest}
  value={values?.map((value) => +value.toPrecision(7)).join('; ')}
  commit={(text) => commit(text?.split(/\s*;\s*|,?\s+/).map(parseTypedNumber))}
/>
