-- The engine looks for subtasks whenever a task ends, which would otherwise read every open task.
create index on act_ru_task (parent_task_id_) where parent_task_id_ is not null;
