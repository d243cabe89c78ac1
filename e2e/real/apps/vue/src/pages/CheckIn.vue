<template>
  <h1>Welcome to the clinic</h1>
  <el-button id="start" type="primary">Check in</el-button>
</template>
