import { List, ListItem, TextField, Typography } from '@mui/material';
import _ from 'lodash';
import { useState } from 'react';
import { makeOrders } from '../data.js';

const orders = makeOrders(4000);

function totalsByMonth(rows) {
  const groups = _.groupBy(rows, (o) =>
    new Date(o.date).toLocaleDateString('en-US', { month: 'long', year: 'numeric' }),
  );
  return _.map(groups, (list, month) => ({ month, total: _.sumBy(list, 'total') }));
}

export default function Report() {
  const [title, setTitle] = useState('');
  const totals = totalsByMonth(orders);
  return (
    <>
      <Typography variant="h2">Report</Typography>
      <TextField id="title" label="Title" value={title} onChange={(e) => setTitle(e.target.value)} />
      <List>
        {totals.map((t) => (
          <ListItem key={t.month}>
            {t.month}: {t.total.toFixed(0)}
          </ListItem>
        ))}
      </List>
    </>
  );
}
