<template>
  <!-- function hidden() {} -->
  <button @click="increment">{{ count }}</button>
</template>

<script setup lang="ts">
import { ref } from 'vue';

const count = ref(0);

/** Adds one. */
function increment(): void {
  count.value++;
}
</script>
