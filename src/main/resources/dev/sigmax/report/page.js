// Draws each figure from the JSON inside it.
'use strict';
(function () {
  const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#444444'];
  const BAND = '#c5dff0';

  // ECharts rounds the ticks of its own log axis to ten decimals, so plot the logarithms instead.
  function toAxis(value, axis) {
    if (value === null || (axis.log && value <= 0)) return '-';
    return axis.log ? Math.log10(value) : value;
  }

  function short(value) {
    const size = Math.abs(value);
    return size !== 0 && (size < 1e-3 || size >= 1e5)
      ? Number(value.toPrecision(3)).toExponential().replace('+', '')
      : String(Number(value.toPrecision(4)));
  }

  function fromAxis(value, axis) {
    if (axis.name === 'date') return new Date(value * 864e5).toISOString().slice(0, 10);
    return short(axis.log ? Math.pow(10, value) : value);
  }

  function axisOption(axis, gap) {
    const option = {
      type: 'value', name: axis.name, nameLocation: 'middle', nameGap: gap, scale: true,
      axisLine: { onZero: false },
      splitLine: { lineStyle: { color: '#eef1f5' } },
      axisLabel: { formatter: (value) => fromAxis(value, axis), hideOverlap: true },
    };
    if (axis.log || ['iteration', 'k', 'date'].includes(axis.name)) option.minInterval = 1;
    if (axis.name === 'date') {
      Object.assign(option, { splitNumber: 4, min: (all) => all.min - 1, max: (all) => all.max + 1 });
      Object.assign(option.axisLabel, { showMinLabel: false, showMaxLabel: false });
    }
    if (axis.min !== null) {
      Object.assign(option, { min: axis.min, max: axis.max });
      Object.assign(option.axisLabel, { showMinLabel: axis.min === 0, showMaxLabel: axis.min === 0 });
    }
    return option;
  }

  // A piece for each point, up to the next. Its edge shows a band that is too narrow to be seen.
  function bandOption(series) {
    const points = series.points;
    const known = points.map((p, i) => i).filter((i) => points[i][1] !== null);
    return {
      type: 'custom', name: series.name, color: BAND, z: 2, encode: { x: 0, y: [1, 2] },
      data: known.map((i) => points[i]),
      renderItem: (params, api) => {
        const here = points[known[params.dataIndex]];
        const after = points[known[params.dataIndex] + 1];
        const next = after && after[1] !== null ? after : here;
        const corners = [[here[0], here[1]], [next[0], next[1]], [next[0], next[2]], [here[0], here[2]]];
        return {
          type: 'polygon', shape: { points: corners.map((corner) => api.coord(corner)) },
          style: { fill: BAND, stroke: BAND, lineWidth: 5, lineJoin: 'round' },
        };
      },
    };
  }

  // Every other line is dashed, so that two runs that coincide are both seen.
  function seriesOption(series, spec, index) {
    const contour = series.style === 'contour';
    const option = {
      type: 'line', name: series.name, silent: contour, z: contour ? 1 : 3,
      color: contour ? '#b9c2cf' : COLOURS[index % COLOURS.length],
      data: series.points.map((p) => [toAxis(p[0], spec.x), toAxis(p[1], spec.y)]),
      showSymbol: series.style === 'path' || series.points.length < (spec.x.name === 'date' ? 100 : 3),
      showAllSymbol: true, symbol: contour ? 'none' : 'circle', symbolSize: 4,
      lineStyle: { width: contour ? 0.8 : 1.8, type: index > 0 && index % 2 === 0 ? 'dashed' : 'solid' },
    };
    if (series.style === 'level') {
      // The points only stretch the axis. The line spans the whole plot, and bears the name.
      Object.assign(option, { symbol: 'none', lineStyle: { width: 0 } });
      option.markLine = {
        silent: true, symbol: 'none', precision: 20, data: [{ yAxis: series.points[0][1] }],
        lineStyle: { color: '#444444', width: 1, type: 'dashed' },
        label: { position: 'insideStartTop', formatter: () => series.name, color: '#444444' },
      };
    } else if (series.style === 'band') {
      return bandOption(series);
    } else if (series.style === 'cloud') {
      const few = series.points.length < 200;
      Object.assign(option, { type: 'scatter', symbolSize: few ? 7 : 4, itemStyle: { opacity: few ? 0.8 : 0.45 } });
    } else if (series.style === 'marks') {
      const symbol = spec.series.filter((other) => other.style === 'marks').indexOf(series) ? 'triangle' : 'diamond';
      Object.assign(option, { type: 'scatter', color: '#b3261e', symbol, symbolSize: 12, z: 4 });
    }
    return option;
  }

  function draw(figure) {
    const spec = JSON.parse(figure.firstElementChild.textContent);
    const named = spec.series.filter((series) => series.style !== 'contour');
    const scattered = spec.series.some((series) => series.style === 'cloud');
    const chart = echarts.init(figure, null, { renderer: 'svg' });
    chart.setOption({
      animation: false,
      title: { text: spec.title, left: 'center', textStyle: { fontSize: 14 } },
      legend: {
        bottom: 0, itemWidth: 16,
        data: named.filter((series) => series.style !== 'level').map((series) => series.name),
        formatter: (name) => (name.length > 40 ? name.slice(0, 39) + '…' : name),
      },
      grid: { left: 68, right: 20, top: 36, bottom: 92 },
      // Rich text, not HTML, so that no name is ever parsed as markup.
      tooltip: {
        trigger: scattered || spec.series.length > named.length ? 'item' : 'axis', renderMode: 'richText',
        formatter: (points) => [].concat(points).filter((p) => p.value[1] !== '-').map((p) =>
          p.seriesName + ': ' + fromAxis(p.value[0], spec.x) + ', ' +
          p.value.slice(1).map((value) => fromAxis(value, spec.y)).join(' to ')).join('\n'),
      },
      xAxis: axisOption(spec.x, 26),
      yAxis: axisOption(spec.y, 50),
      series: spec.series.map((series) => seriesOption(series, spec, named.indexOf(series))),
    });
    window.addEventListener('resize', () => chart.resize());
  }

  document.querySelectorAll('figure').forEach(draw);
  document.body.dataset.drawn = 'all';
})();
