<script>
  export let on = false;

  function toggle() {
    on = !on;
  }
</script>

<button on:click={toggle}>It's {on}</button>
