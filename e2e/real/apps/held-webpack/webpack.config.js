const { join } = require('node:path');

module.exports = (_, { mode }) => ({
  entry: './src/index.jsx',
  devtool: mode === 'production' ? false : 'eval-source-map',
  output: {
    path: join(__dirname, 'public/assets'),
    publicPath: '/assets/',
    chunkFilename: '[id].[contenthash:8].js',
  },
  module: {
    rules: [
      {
        test: /\.jsx$/,
        loader: 'babel-loader',
        options: { presets: [['@babel/preset-react', { runtime: 'automatic' }]] },
        resolve: { fullySpecified: false },
      },
    ],
  },
  devServer: { historyApiFallback: true, proxy: [{ context: ['/api'], target: process.env.API_URL }] },
});
